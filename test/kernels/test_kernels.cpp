// The kernels for reflectors and single waves of every set against their plain versions.
#include "kernels/bench.hpp"
#include "update/reflector_writer.hpp"

namespace hesstri::testing {
namespace {

TEST(a_reflector_is_unitary_and_clears_its_vector_at_any_scale) {
    for_each_bench([]<class T>(Bench<T> bench) {
        using Limits = std::numeric_limits<Real<T>>;
        for (const Index length : extents) {
            for (const Real<T> scale :
                 {Real<T>(1), Limits::min() / Limits::epsilon(), normalizer(Limits::min() * 1024)}) {
                std::vector<T> wanted(length);
                for (T& entry : wanted) entry = bench.random.template normal<T>();
                const std::vector<T> original = wanted;
                std::vector<T> x = wanted;
                std::vector<T> v(length);
                for (T& entry : x) entry *= scale;
                const Reflector<T> h{v.data(), bench.kernels.make_reflector(x.data(), length, v.data())};
                EXPECT(v[0] == T{1} && std::count(x.begin() + 1, x.end(), T{}) == length - 1, length);
                x[0] /= scale;
                plain::reflect_left(h, {wanted.data(), length, 1, length});
                bench.expect_close(x, wanted, length, text("make_reflector ", length, " scale ", scale));
                plain::reflect_left<T>({h.v, conjugate(h.tau)}, {x.data(), length, 1, length});
                bench.expect_close(x, original, length,
                                   text("inverse of make_reflector ", length, " scale ", scale));
            }
        }
    });
}

TEST(reflectors_and_rotations_match_the_plain_ones) {
    for_each_bench([]<class T>(Bench<T> bench) {
        for (const Index extent : extents) {
            for (const Index length : {1, 2, 7, 8, 9, 17, 34}) {
                const plain::Householder<T> h(bench.matrix(length, 1).entries, 0);
                const Reflector<T> u{h.v.data(), h.tau * bench.random.template normal<T>()};
                std::vector<Rotation<T>> g(length);
                for (Rotation<T>& one : g)
                    one = {Real<T>(0.6), bench.random.template normal<T>() / Real<T>(4)};

                auto got = bench.matrix(length, extent);
                auto wanted = got;
                bench.kernels.reflect_left(u, got.view());
                bench.kernels.rotate_rows(g.data(), got.view());
                plain::reflect_left(u, wanted.view());
                for (Index i = length - 2; i >= 0; --i) {
                    for (Index j = 0; j < extent; ++j)
                        plain::rotate<T>({g[i].c, conjugate(g[i].s)}, wanted.view()(i, j),
                                         wanted.view()(i + 1, j));
                }
                bench.expect_close(got.entries, wanted.entries, length,
                                   text("from the left ", length, " x ", extent));

                wanted = got = bench.matrix(extent, length);
                bench.kernels.reflect_right(u, got.view());
                bench.kernels.rotate_columns(g.data(), got.view());
                plain::reflect_right(u, wanted.view());
                for (Index j = length - 2; j >= 0; --j) {
                    for (Index i = 0; i < extent; ++i)
                        plain::rotate(g[j], wanted.view()(i, j), wanted.view()(i, j + 1));
                }
                bench.expect_close(got.entries, wanted.entries, length,
                                   text("from the right ", extent, " x ", length));
            }
        }
    });
}

TEST(columns_that_lie_whole_pages_apart_get_the_same_bits) {
    for_each_bench([]<class T>(Bench<T> bench) {
        constexpr Index ld = 4096 / sizeof(T);
        for (const Index rows : {64, 131, 200}) {
            for (const Index columns : {2, 5, 12}) {
                std::vector<Rotation<T>> g(columns - 1);
                std::vector<T> x = bench.matrix(columns, 1).entries;
                bench.kernels.make_wave(x.data(), columns, g.data());
                std::vector<T> got = bench.matrix(ld - 3, columns).entries;
                std::vector<T> wanted = got;
                bench.kernels.rotate_columns(g.data(), {got.data() + 3, rows, columns, ld});
                for_each_slice({3, 3 + rows}, 16, [&](Range some) {
                    bench.kernels.rotate_columns(g.data(),
                                                 {wanted.data() + some.begin, some.size(), columns, ld});
                });
                bench.expect_close(got, wanted, columns, text(rows, " x ", columns));
                EXPECT(got == wanted || !bench.kernels.has_fast_rotations(), rows, " x ", columns);
            }
        }
    });
}

// Rows 1 and below of square * basis are triangular, and the basis is orthonormal.
template <class T>
void check_opposite_basis(Bench<T>& bench, Index order, Index count, bool singular) {
    auto square = bench.matrix(order, order);
    for (Index i = 0; singular && i < order; ++i)
        square.view()(order / 2, i) = square.view()(i, order / 3) = 0;
    std::vector<T> entries(order * count);
    const MatrixView<T> basis{entries.data(), order, count, order};
    bench.kernels.opposite_basis(square.view(), basis,
                                 bench.scratch(bench.kernels.opposite_scratch(order, count)));
    std::vector<T> residuals;
    for (Index j = 0; j < count; ++j) {
        for (Index i = 0; i < order; ++i) {
            T product = i == j ? -1 : 0;
            for (Index k = 0; k < order; ++k)
                product += (i > j ? square.view()(i, k) : conjugate(basis(k, i))) * basis(k, j);
            residuals.push_back(product);
        }
    }
    bench.expect_close(residuals, std::vector<T>(residuals.size()), order,
                       text("opposite_basis ", order, ", ", count));
}

TEST(an_opposite_basis_makes_the_leading_columns_triangular) {
    for_each_bench([](auto bench) {
        for (const Index order : {2, 3, 4, 5, 8, 9, 16, 17, 18, 32, 33, 34, 65, 66, 131}) {
            for (const Index count : {Index{1}, (order + 1) / 2, order - 1}) {
                check_opposite_basis(bench, order, count, false);
                check_opposite_basis(bench, order, count, true);
            }
        }
    });
}

// Sequences of reflectors, kept both in blocks and one by one. Every third one needs a swap.
template <class T>
class Staircase {
public:
    static constexpr Index sequences = 9;
    static constexpr Index slots = 3;
    static constexpr Index width = 4;
    static constexpr Index reflectors = 10;

    Staircase(Bench<T>& bench, Index length, Index step)
        : length_(length),
          step_(step),
          entries_(sequences * slots * 2 * width * (length + width)),
          pivots_(sequences * slots * width) {
        const Index size = width * (length + width);
        for (Index i = 0; i < sequences * slots; ++i) {
            blocks_.push_back({0, 0, 0, length + width, &entries_[2 * i * size],
                               &entries_[(2 * i + 1) * size], &pivots_[i * width], false});
        }
        for (Index number = 0; number < sequences * reflectors; ++number) {
            std::vector<T> x = bench.matrix(length, 1).entries;
            if (number % 3 == 0) x[0] = 0;
            const Index k = number / reflectors;
            const PivotedReflector<T> u =
                ReflectorWriter<T>(bench.kernels, grid(), k)
                    .eliminate(number % reflectors, window(k, number % reflectors), x.data());
            singles_.push_back({u.pivot, {u.h.v, u.h.v + length}, u.h.tau});
        }
    }

    [[nodiscard]] Index extent() const { return window(sequences - 1, reflectors - 1).end; }
    [[nodiscard]] Index span() const { return length_ + reflectors; }
    [[nodiscard]] BlockGrid<T> grid() { return {blocks_.data(), slots, {0, sequences}, slots, width}; }

    void apply_plainly(Side side, Range some_sequences, Index cut, MatrixView<T> c) const {
        for (Index k = some_sequences.end - 1; k >= some_sequences.begin; --k) {
            for (Index i = std::max<Index>(0, cut - k); i < reflectors; ++i) {
                const Single& u = singles_[k * reflectors + i];
                if (side == Side::left) {
                    swap_rows(c.row_slice(window(k, i)), 0, u.pivot);
                    plain::reflect_left<T>({u.v.data(), u.tau}, c.row_slice(window(k, i)));
                } else {
                    if (u.pivot != 0) swap_columns(c.column_slice(window(k, i)), 0, u.pivot);
                    plain::reflect_right<T>({u.v.data(), u.tau}, c.column_slice(window(k, i)));
                }
            }
        }
    }

private:
    struct Single {
        Index pivot;
        std::vector<T> v;
        T tau;
    };

    [[nodiscard]] Range window(Index k, Index i) const { return {k * step_ + i, k * step_ + i + length_}; }

    Index length_;
    Index step_;
    std::vector<T> entries_;
    std::vector<int> pivots_;
    std::vector<Block<T>> blocks_;
    std::vector<Single> singles_;
};

template <class T>
void check_grid(Bench<T>& bench, Index length, Index step) {
    Staircase<T> stairs(bench, length, step);
    for (const Index extent : extents) {
        for (const Side side : {Side::left, Side::right}) {
            const Index cut = bench.random.between(0, 1) * bench.random.between(0, 15);
            auto got = side == Side::left ? bench.matrix(stairs.extent(), extent)
                                          : bench.matrix(extent, stairs.extent());
            auto wanted = got;
            const auto apply =
                side == Side::left ? bench.kernels.blocks.apply_left : bench.kernels.blocks.apply_right;
            apply(stairs.grid().with_cut(cut), got.view(),
                  bench.scratch(bench.kernels.blocks.apply_scratch(stairs.span())));
            stairs.apply_plainly(side, stairs.grid().sequences, cut, wanted.view());
            bench.expect_close(got.entries, wanted.entries, stairs.span(),
                               text("grid, length ", length, " extent ", extent, " cut ", cut));
        }
    }
    auto got = bench.matrix(stairs.extent(), 1);
    auto wanted = got;
    ReflectorWriter<T>(bench.kernels, stairs.grid(), 2)
        .update_column(Staircase<T>::reflectors - 1, got.view().data);
    stairs.apply_plainly(Side::left, {2, 3}, 0, wanted.view());
    bench.expect_close(got.entries, wanted.entries, stairs.span(), text("column, length ", length));
}

TEST(a_grid_of_blocks_matches_its_reflectors_one_by_one) {
    for_each_bench([](auto bench) {
        check_grid(bench, 2, 2);
        check_grid(bench, 19, 19);
        check_grid(bench, 40, 30);
        check_grid(bench, 3, 20);  // with gaps between the sequences
    });
}

}  // namespace
}  // namespace hesstri::testing
