#include "support/ratios.hpp"

#include "support/lapacke.hpp"
#include "support/peers.hpp"

namespace hesstri::support {
namespace {

template <class W>
double one_norm(const Matrix<W>& m) {
    double largest = 0;
    for (Index j = 0; j < m.order(); ++j) {
        double sum = 0;
        for (Index i = 0; i < m.order(); ++i) sum += std::abs(m(i, j));
        if (!std::isfinite(sum)) return std::numeric_limits<double>::infinity();
        largest = std::max(largest, sum);
    }
    return largest;
}

// |original - q reduced z^H| / max(|original|, least_norm), scaled so that nothing leaves the range.
template <class W>
double relative_residual(Matrix<W> original, const Matrix<W>& q, Matrix<W> reduced, const Matrix<W>& z,
                         double least_norm) {
    double largest = least_norm;
    for (const W x : original.entries()) largest = std::max(largest, magnitude(x));
    const double scale = normalizer(largest);
    for (W& x : original.entries()) x *= scale;
    for (W& x : reduced.entries()) x *= scale;
    const double norm = std::max(one_norm(original), least_norm * scale);
    Matrix<W> product(q.order());
    gemm<W>('N', 'N', 1, q.view(), reduced.view(), 0, product.view());
    gemm<W>('N', 'C', -1, product.view(), z.view(), 1, original.view());
    return one_norm(original) / norm;
}

template <class W>
double loss_of_orthogonality(const Matrix<W>& q) {
    Matrix<W> difference = Matrix<W>::identity(q.order());
    gemm<W>('N', 'C', -1, q.view(), q.view(), 1, difference.view());
    return one_norm(difference);
}

}  // namespace

template <class T>
Ratios test_ratios(const Pair<T>& original, const Decomposition<T>& result) {
    using Limits = std::numeric_limits<Real<T>>;
    if (original.a.order() == 0) return {};
    const auto wide = [](const Matrix<T>& m) { return Matrix<Wide<T>>::copy_of(m.view()); };
    const Matrix<Wide<T>> q = wide(result.q);
    const Matrix<Wide<T>> z = wide(result.z);
    const double unit = static_cast<double>(q.order()) * Limits::epsilon();
    return {relative_residual(wide(original.a), q, wide(result.a), z, Limits::min()) / unit,
            relative_residual(wide(original.b), q, wide(result.b), z, Limits::min()) / unit,
            loss_of_orthogonality(q) / unit, loss_of_orthogonality(z) / unit};
}

template <class T>
Wide<T> determinant(const Matrix<T>& m) {
    Matrix<Wide<T>> lu = Matrix<Wide<T>>::copy_of(m.view());
    std::vector<Int> pivots(lu.n());
    pick<Wide<T>>(LAPACKE_sgetrf_work, LAPACKE_dgetrf_work, LAPACKE_cgetrf_work, LAPACKE_zgetrf_work)(
        LAPACK_COL_MAJOR, lu.n(), lu.n(), lu.data(), lu.ld(), pivots.data());
    Wide<T> product = 1;
    for (Index j = 0; j < lu.order(); ++j) product *= pivots[j] == j + 1 ? lu(j, j) : -lu(j, j);
    return product;
}

#define INSTANTIATE(T)                                                       \
    template Ratios test_ratios<T>(const Pair<T>&, const Decomposition<T>&); \
    template Wide<T> determinant<T>(const Matrix<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::support
