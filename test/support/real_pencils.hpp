// The public pencils that are read from $HESSTRI_PENCILS.
#pragma once

#include "support/harness.hpp"
#include "support/matrix_market.hpp"

namespace hesstri::testing {

using namespace support;

inline std::string folder_of_pencils() {
    const char* folder = std::getenv("HESSTRI_PENCILS");
    if (folder == nullptr || *folder == '\0') skip("configure with -DHESSTRI_PENCILS=FOLDER");
    return folder;
}

// A and B of a file, transposed if bit 0 of the variant is set, and with rows and columns reversed if bit 1
// is.
inline std::array<MarketMatrix, 2> read_variant(const std::string& stem, int variant) {
    std::array<MarketMatrix, 2> files{read_market(stem + "_a.mtx"), read_market(stem + "_b.mtx")};
    for (MarketMatrix& m : files) {
        for (auto& [row, column, value] : m.entries) {
            if (variant % 2 == 1) std::swap(row, column);
            if (variant >= 2) std::tie(row, column) = std::pair{m.order - 1 - row, m.order - 1 - column};
        }
    }
    return files;
}

}  // namespace hesstri::testing
