#include "eigenvectors/panel.hpp"

#include "eigenvectors/normalize.hpp"
#include "reorder/pair.hpp"

namespace hesstri {
namespace {

// Most blocks are far from real, and from the ends of the range, and then any formula and any scale will do.
// The others need the very eigenvalue that QZ has given the caller.
template <class T>
std::optional<PairEigenvalue> eigenvalue_of_pair(MatrixView<T> s, MatrixView<T> p, Index i) {
    if constexpr (is_complex<T>) {
        return {};
    } else {
        if (p(i, i + 1) != 0) {  // only xTGSNA takes such a block
            auto corner = Corner<double>::of(s, p, i, 2, 0);
            standardize_pair(corner, 0, 0);
            if (corner.a(1, 0) != 0) return pair_eigenvalue(corner, ulp<T>);
            return PairEigenvalue{corner.a(0, 0) / corner.a_scale, corner.b(0, 0) / corner.b_scale, 1};
        }
        const std::array<double, 6> entries{s(i, i),     s(i + 1, i + 1), s(i, i + 1),
                                            s(i + 1, i), p(i, i),         p(i + 1, i + 1)};
        if (std::ranges::none_of(entries, [](double x) { return needs_scaling(std::abs(x)); })) {
            const auto [s00, s11, s01, s10, p00, p11] = entries;
            const double coupling = -4 * (p00 * p11) * (s01 * s10);
            const double gap = abs_squared(s00 * p11 - s11 * p00);
            if (coupling > 1.25 * gap && p00 * p11 > 0)
                return PairEigenvalue{{s00 * p11 + s11 * p00, std::sqrt(coupling - gap)}, 2 * p00 * p11, 1};
        }
        return pair_eigenvalue(Corner<double>::of(s, p, i, 2, 0), ulp<T>);
    }
}

// Clearing this would take as long as a small problem.
union Uncleared {
    Uncleared() {}  // NOLINT(modernize-use-equals-default): that would delete it
    Wanted list[widest_panel];
};

}  // namespace

template <class T>
Wanted wanted_for(const Form<T>& form, Range block, Index offset) {
    const Index i = form.stored(block).begin;
    std::complex<double> alpha = form.s.stored(i, i);
    double beta = std::real(form.p.stored(i, i));
    if (const Wide<T> diagonal = form.p.stored(i, i); std::imag(diagonal) != 0) {
        alpha = times<std::complex<double>>(alpha, conjugate(phase_of(diagonal)));
        beta = modulus(diagonal);
    }
    if (const auto pair =
            block.size() == 2 ? eigenvalue_of_pair(form.s.stored, form.p.stored, i) : std::nullopt) {
        alpha = pair->alpha;
        beta = pair->beta;
    }
    // The units may be too small for either product.
    const auto size = [&] { return std::max(magnitude(alpha) * form.s.unit, std::abs(beta) * form.p.unit); };
    while (size() < safe_small<double> && (magnitude(alpha) > 0 || std::abs(beta) > 0)) {
        alpha *= safe_large<double>;
        beta *= safe_large<double>;
    }
    const double unit = size() > 0 ? 1 / size() : 0;
    alpha = (form.is_left() ? conjugate(alpha) : alpha) * double{form.s.unit} * unit;
    beta = beta * form.p.unit * unit;
    const double noise =
        ulp<T> * std::max(std::abs(beta) * form.s.one_norm, sum_of_parts(alpha) * form.p.one_norm);
    return {block, offset, alpha, beta, std::max(safe_small<double>, noise), 1};
}

template <class T>
void Panel<T>::solve(MatrixView<T> x, const DenseKernels<T>& kernels, T* scratch) const {
    Uncleared wanted;
    Wanted* end = wanted.list;
    for_each_vector(
        [&](Range block, Range own) { *end++ = wanted_for(*form, block, form->stored(own, x.cols).begin); });
    x.ld == x.rows ? void(std::fill_n(x.data, x.rows * x.cols, T{})) : fill_matrix(x, T{});
    substitute<T>(*form, {wanted.list, end}, RightSides::none, x, kernels, scratch);
}

template <class T>
void Panel<T>::normalize(MatrixView<T> result, bool is_triangular) const {
    for_each_vector([&](Range block, Range own) {
        const Index i = form->stored(block).begin;
        own = own.shifted(form->stored(columns, result.cols).begin);
        if (block.size() == 1 && form->s.stored(i, i) == T{} && form->p.stored(i, i) == T{}) {
            fill_matrix(result.column_slice(own), T{});
            result(own.begin, own.begin) = 1;
        } else {
            normalize_vector(result.block(form->stored({0, is_triangular ? block.end : result.rows}), own));
        }
    });
}

template <class T>
bool is_complex_pair(MatrixView<T> s, MatrixView<T> p, Index i) {
    return eigenvalue_of_pair(s, p, i).has_value();
}

#define INSTANTIATE(T)                                           \
    template struct Panel<T>;                                    \
    template Wanted wanted_for<T>(const Form<T>&, Range, Index); \
    template bool is_complex_pair<T>(MatrixView<T>, MatrixView<T>, Index);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
