// Which rows of a Schur form a caller has chosen.
#pragma once

#include "core/range.hpp"

namespace hesstri {

// An array of LOGICAL, which is as wide as the caller's integers. Without one, the rows in `rows`.
struct Selection {
    const void* flags = nullptr;
    bool wide = false;
    Range rows{};

    [[nodiscard]] bool has(Index i) const {
        if (flags == nullptr) return rows.contains(i);
        return wide ? static_cast<const std::int64_t*>(flags)[i] != 0
                    : static_cast<const std::int32_t*>(flags)[i] != 0;
    }

    // Either row of a block selects it.
    [[nodiscard]] bool has(Range block) const { return has(block.begin) || has(block.end - 1); }
};

}  // namespace hesstri
