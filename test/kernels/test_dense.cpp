// The kernels for explicit matrices of every set against a plain product.
#include "kernels/bench.hpp"

namespace hesstri::testing {
namespace {

// c = scale op(a) b, or c += that. The operands may overlap c.
template <class T>
void plain_multiply(const Product<T>& p) {
    std::vector<T> sums(p.c.rows * p.c.cols);
    const MatrixView<T> result{sums.data(), p.c.rows, p.c.cols, p.c.rows};
    for (Index j = 0; j < p.c.cols; ++j) {
        for (Index i = 0; i < p.c.rows; ++i) {
            for (Index k = 0; k < p.depth(); ++k)
                result(i, j) +=
                    times((p.takes_adjoint ? conjugate(p.a(k, i)) : p.a(i, k)) * p.scale, p.b(k, j));
            if (p.adds) result(i, j) += p.c(i, j);
        }
    }
    copy_matrix(result, p.c);
}

template <class T>
void plain_apply(Side side, MatrixView<T> u, MatrixView<T> c) {
    plain_multiply<T>(side == Side::left ? Product<T>{u, c, c, 1, true, false}
                                         : Product<T>{c, u, c, 1, false, false});
}

TEST(small_unitary_matrices_match_the_plain_product) {
    for_each_bench([]<class T>(Bench<T> bench) {
        for (Index order = 2; order <= SmallUnitary<T>::most; ++order) {
            auto u = bench.matrix(order, order);
            SmallUnitary<T> unitary{order, {}};
            for (Index k = 0; k < order * order; ++k) {
                T& entry = u.view()(k / order, k % order);
                unitary.rows[k / order][k % order] = entry = k % (order + 1) == 0 ? std::real(entry) : entry;
            }
            for (const Index extent : extents) {
                for (const Side side : {Side::left, Side::right}) {
                    const auto make = [&](Index length) {
                        return side == Side::left ? bench.matrix(order, length) : bench.matrix(length, order);
                    };
                    std::array got{make(extent), make(extent - 1), bench.matrix(extent / 2, order)};
                    std::array wanted = got;
                    (side == Side::left ? bench.kernels.dense.mix_left : bench.kernels.dense.mix_right)(
                        unitary, got[0].view(), got[1].view(), got[2].view());
                    for (std::size_t i = 0; i < 3; ++i) {
                        plain_apply(i < 2 ? side : Side::right, u.view(), wanted[i].view());
                        bench.expect_close(got[i].entries, wanted[i].entries, 16,
                                           text("unitary ", order, " x ", extent, " matrix ", i));
                    }
                }
            }
        }
    });
}

TEST(factors_match_the_plain_product) {
    for_each_bench([]<class T>(Bench<T> bench) {
        for (const Index order : {4, 11, 37}) {
            auto u = bench.matrix(order, order);
            const Range changed{1, order - order / 10};
            std::vector<Range> reach;
            for (Index j = 0; j < order; ++j) {
                reach.push_back(changed.contains(j) ? overlap(changed, {j - bench.random.between(0, 9),
                                                                        j + bench.random.between(1, 9)})
                                                    : Range{j, j + 1});
                for (Index i = 0; i < order; ++i)
                    u.view()(i, j) =
                        !reach[j].contains(i) ? T{} : (changed.contains(j) ? u.view()(i, j) : T{1});
            }
            for (const Index extent : extents) {
                for (const Side side : {Side::left, Side::right}) {
                    auto got = side == Side::left ? bench.matrix(order, extent) : bench.matrix(extent, order);
                    auto wanted = got;
                    (side == Side::left ? bench.kernels.dense.apply_left : bench.kernels.dense.apply_right)(
                        {u.view(), reach.data(), changed}, got.view(),
                        bench.scratch(factor_scratch<T>(order)));
                    plain_apply(side, u.view(), wanted.view());
                    bench.expect_close(
                        got.entries, wanted.entries, order,
                        text("factor ", order, " x ", extent, side == Side::left ? " left" : " right"));
                }
            }
        }
    });
}

template <class T>
constexpr Index bulge_degree = is_complex<T> ? 1 : 2;

// So many bulges are brought in one by one, and then take 29 steps together. Returns the columns they fill.
template <class T>
Range chase_bulges(Bench<T>& bench, std::array<typename Bench<T>::Framed, 4>& m, Index count) {
    constexpr Index degree = bulge_degree<T>;
    const Index n = m[0].rows;
    Accumulator<T> q{{m[2].view(), nullptr, {}}};
    Accumulator<T> z{{m[3].view(), nullptr, {}}};
    const Bulge<T> bulge{m[0].view(), m[1].view(), q, z, {0, n}, degree};
    std::vector<Range> paths;
    for (Index k = 0; k < count; ++k) {
        const Index place = degree * (count - 1 - k) + 1;
        bench.kernels.dense.introduce(bulge, 0, {T{1}, T{2}, static_cast<Real<T>>(degree - 1)});
        bench.kernels.dense.chase(bulge, {0, place}, n);
        paths.push_back({place, place + 29});
    }
    const Range filled{paths.back().end, paths.front().end + degree};
    bench.kernels.dense.chase_chain(bulge, paths, n);
    return filled;
}

TEST(a_chain_of_bulges_is_an_equivalence_and_leaves_exact_zeros_behind) {
    for_each_bench([]<class T>(Bench<T> bench) {
        for (const Index count : {1, 2, 7, 19}) {
            const Index n = 2 * count + 37;
            std::array given{bench.matrix(n, n), bench.matrix(n, n), bench.matrix(n, n), bench.matrix(n, n)};
            for (const Index i : {0, 1}) {
                clear_under_band(given[i].view(), 1 - i);
                set_identity(given[2 + i].view());
            }
            auto got = given;
            const Range filled = chase_bulges(bench, got, count);
            for (const Index i : {0, 1}) {
                plain_apply(Side::left, got[2].view(), given[i].view());
                plain_apply(Side::right, got[3].view(), given[i].view());
                bench.expect_close(got[i].entries, given[i].entries, n, text(count, " bulges"));
                for (Index j = 0; j < n; ++j) {
                    const T* column = got[i].view().column(j);
                    const Index end = std::min(n, j + 2 - i + (filled.contains(j) ? 1 : 0));
                    EXPECT(std::count(column + end, column + n, T{}) == n - end, count, " bulges, column ",
                           j);
                }
            }
        }
    });
}

TEST(products_match_the_plain_one_and_scale_first) {
    for_each_bench([]<class T>(Bench<T> bench) {
        for (const Index rows : extents) {
            const Index columns = rows == 3 ? 390 : bench.random.between(1, 14);
            const Index depth = bench.random.pick(std::array{1, 13, 128, 131, 270});
            for (const unsigned variant : {0U, 1U, 2U, 3U}) {
                const bool takes_adjoint = variant % 2 == 1;
                const Real<T> scale = (variant + rows) % 3 == 0 ? -least_normal<T> * 4 : 1;
                auto a = takes_adjoint ? bench.matrix(depth, rows) : bench.matrix(rows, depth);
                auto b = bench.matrix(depth, columns);
                auto got = bench.matrix(rows, columns);
                scale_matrix<T>(a.view(), 1 / scale);
                scale_matrix<T>(b.view(), 1 / std::sqrt(static_cast<Real<T>>(depth)));  // for sums near 1
                if (variant < 2) fill_matrix<T>(got.view(), std::numeric_limits<Real<T>>::quiet_NaN());
                auto wanted = got;
                bench.kernels.dense.multiply(
                    {a.view(), b.view(), got.view(), scale, takes_adjoint, variant >= 2},
                    bench.scratch(product_scratch<T>));
                plain_multiply<T>({a.view(), b.view(), wanted.view(), scale, takes_adjoint, variant >= 2});
                bench.expect_close(
                    got.entries, wanted.entries, depth,
                    text("product ", rows, " x ", depth, " x ", columns, " variant ", variant));
            }
        }
    });
}

// By Gaussian elimination, of A - shift B in these rows and columns.
template <class W>
std::complex<double> plain_minor(const HymanTriangle<W>& pencil, Range rows, std::complex<double> shift) {
    const auto entry = [&](Index i, Index j) {
        return pencil.column(j)[i].a - shift * pencil.column(j)[i].b;
    };
    std::vector<std::complex<double>> row(pencil.order);
    std::complex<double> product = 1;
    for (Index i = rows.begin; i < rows.end; ++i) {
        for (Index j = i; j < rows.end; ++j)
            row[j] = entry(i, j) + (i > rows.begin ? row[j] / row[i - 1] : 0);
        product *= row[i];
    }
    return product;
}

TEST(minors_and_their_slopes_match_gaussian_elimination_and_do_not_overflow) {
    for_each_bench([]<class T>(Bench<T> bench) {
        using Triangle = HymanTriangle<Wide<T>>;
        std::vector<typename Triangle::Entry> entries(Triangle::most * Triangle::most);
        for (auto& entry : entries)
            entry = {bench.random.template normal<T>(), bench.random.template normal<T>()};
        const std::complex<double> shift{0.3, -0.7};
        std::array<Minor, 2> minors;
        for (const Range rows : {Range{0, 1}, Range{0, 3}, Range{5, 9}, Range{0, Triangle::most}}) {
            const Triangle pencil{rows.end, entries.data()};
            bench.kernels.dense.last_minors(pencil, rows.begin, shift, minors);
            for (const Index k : {0, 1}) {
                const auto at = [&](double offset) {
                    return plain_minor(pencil, {rows.begin, rows.end - 1 + k}, shift + offset);
                };
                const std::complex<double> slope = (at(1e-6) - at(-1e-6)) / 2e-6;
                EXPECT(std::abs(minors[k].value - at(0)) <= 1e-12 * std::abs(at(0)) &&
                           std::abs(minors[k].slope - slope) <= 1e-7 * std::abs(slope),
                       precision_letter<T>, rows.end, ' ', k);
            }
        }
        bench.kernels.dense.last_minors({Triangle::most, entries.data()}, 0, 1e70, minors);
        EXPECT(magnitude(minors[1].slope) == Minor::limit, precision_letter<T>, minors[1].slope);
    });
}

}  // namespace
}  // namespace hesstri::testing
