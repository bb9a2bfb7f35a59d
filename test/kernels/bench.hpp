// What the tests of the kernels share. It calls no BLAS of its own, so a cross build can run them with
// HESSTRI_TEST_KERNELS naming one set.
#pragma once

#include "core/arena.hpp"
#include "host/blas_session.hpp"
#include "kernels/kernels.hpp"
#include "support/harness.hpp"
#include "support/pencils.hpp"
#include "support/plain.hpp"

namespace hesstri::testing {

using namespace support;

// Each side of every vector width, panel and strip.
constexpr std::array<Index, 21> extents = {1,  2,  3,  4,  5,  7,  8,  9,   15,  16, 17,
                                           31, 33, 47, 48, 49, 65, 97, 130, 193, 260};

template <class T>
class Bench {
public:
    explicit Bench(KernelSet set)
        : kernels(kernels_of<T>(set)), name_(text(precision_letter<T>, ' ', name_of(set))) {}

    // A random matrix inside a frame that must stay as it is.
    struct Framed {
        Index rows;
        Index cols;
        std::vector<T> entries;
        MatrixView<T> view() { return {entries.data() + rows + 4, rows, cols, rows + 3}; }
    };

    Framed matrix(Index rows, Index cols) {
        Framed m{rows, cols, std::vector<T>((rows + 3) * (cols + 2))};
        for (T& x : m.entries) x = random.normal<T>();
        return m;
    }

    // Aligned, and full of NaN.
    T* scratch(Index size) {
        scratch_.assign(size + Arena::alignment, T{std::numeric_limits<Real<T>>::quiet_NaN()});
        return Arena(scratch_.data()).take<T>(size);
    }

    // For entries near 1 that went through sums of about `terms` products.
    void expect_close(const std::vector<T>& got, const std::vector<T>& wanted, Index terms,
                      const std::string& what) const {
        const Real<T> tolerance =
            32 * std::sqrt(static_cast<Real<T>>(terms)) * std::numeric_limits<Real<T>>::epsilon();
        EXPECT(std::ranges::equal(got, wanted, [&](T x, T y) { return std::abs(x - y) <= tolerance; }), name_,
               ' ', what);
    }

    const Kernels<T>& kernels;
    Random random{7};

private:
    std::string name_;
    std::vector<T> scratch_;
};

template <class Visit>
void for_each_bench(Visit visit) {
    const char* only = std::getenv("HESSTRI_TEST_KERNELS");
    Index count = 0;
    for (std::size_t i = 0; i < kernel_set_names.size(); ++i) {
        const auto set = static_cast<KernelSet>(i);
        if (!is_available(set) || (only != nullptr && name_of(set) != only)) continue;
        for_each_precision([&]<class T>(T) {
            const std::optional<Blas> blas =
                set == KernelSet::blas ? blas_of({}, precision_letter<T>) : std::nullopt;
            const BlasSession session(blas ? &*blas : nullptr);
            visit(Bench<T>(set));
        });
        ++count;
    }
    EXPECT(count > 0, "no kernel set ran");
}

}  // namespace hesstri::testing
