#include "support/schur.hpp"

#include <stdexcept>

#include "core/norms.hpp"
#include "support/calls.hpp"
#include "support/peers.hpp"

namespace hesstri::support {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

// A matrix, scaled to norm 1 or so, times the vectors.
template <class T>
struct Image {
    using W = Wide<T>;

    double scale;
    double norm = 0;
    Matrix<W> product;

    Image(const Matrix<T>& given, const Matrix<W>& vectors, Index columns, Side side)
        : scale(normalizer(double{std::max(least_normal<T>, largest_entry(given.view(), given.order()))})),
          product(given.order()) {
        norm = least_normal<T> * scale;  // as in the other ratios
        Matrix<W> m = Matrix<W>::copy_of(given.view());
        scale_matrix<W>(m.view(), scale);
        for (Index j = 0; j < m.order(); ++j) {
            double sum = 0;
            for (Index i = 0; i < m.order(); ++i) sum += std::abs(side == Side::left ? m(j, i) : m(i, j));
            norm = std::max(norm, sum);
        }
        gemm<W>(side == Side::left ? 'C' : 'N', 'N', 1, m.view(), vectors.view().column_slice({0, columns}),
                0, product.view().column_slice({0, columns}));
    }
};

template <class W>
std::complex<double> component(const Matrix<W>& m, Index i, Range columns) {
    return columns.size() == 1
               ? m(i, columns.begin)
               : std::complex<double>{std::real(m(i, columns.begin)), std::real(m(i, columns.begin + 1))};
}

template <class T, class... Rest>
Int is_on_the_left(const T* alpha, Rest... /*rest*/) {
    return std::real(*alpha) < 0 ? 1 : 0;
}

}  // namespace

template <class T>
void (*chooses_left_half())() {
    if constexpr (is_complex<T>) {
        return reinterpret_cast<void (*)()>(is_on_the_left<T, const T*>);
    } else {
        return reinterpret_cast<void (*)()>(is_on_the_left<T, const T*, const T*>);
    }
}

template <class T>
Schur<T>::Schur(Decomposition<T> form)
    : Decomposition<T>(std::move(form)),
      alpha(a.order(), unset),
      alphai(alpha),
      beta(alpha),
      select(a.order()),
      ferr(a.order(), unset),
      rconde(ferr),
      rcondv(ferr),
      lscale(ferr),
      rscale(ferr) {}

template <class T>
Schur<T> Schur<T>::reduced(const Pair<T>& pencil) {
    Schur result(Decomposition<T>::trivial(pencil));
    call_without_workspace<T>("xGGHRD2", arguments_for<T>(result));
    return result;
}

template <class T>
Schur<T> Schur<T>::solved(const Pair<T>& pencil) {
    Schur result = reduced(pencil);
    if (const Int info = Solver<T>()(result.hgeqz()); info != 0)
        throw std::runtime_error("xHGEQZ2 returned INFO = " + std::to_string(info));
    return result;
}

template <class T>
void Schur<T>::select_randomly(double share, std::uint64_t seed) {
    Random random(seed);
    std::ranges::fill(select, 0);
    for_each_block(a.view(), {0, a.order()}, [&](Range block) {
        select[random.between(block.begin, block.end - 1)] = random.uniform() < share ? 1 : 0;
    });
}

template <class T>
Hgeqz<T> Schur<T>::hgeqz(char job, char compq, char compz) {
    if (is_job(compq, 'I')) fill_matrix<T>(q.view(), unset);
    if (is_job(compz, 'I')) fill_matrix<T>(z.view(), unset);
    return {job,
            compq,
            compz,
            a.n(),
            1,
            a.n(),
            a.data(),
            a.ld(),
            b.data(),
            b.ld(),
            {alpha.data(), is_complex<T> ? nullptr : alphai.data(), beta.data()},
            q.data(),
            q.ld(),
            z.data(),
            z.ld()};
}

template <class T>
Tgevc<T> Schur<T>::tgevc(char side, char howmny) {
    left = q;
    right = z;
    if (!is_job(howmny, 'B')) {
        fill_matrix<T>(left.view(), unset);
        fill_matrix<T>(right.view(), unset);
    }
    return {side,   howmny,      select.data(), a.n(),        a.data(),   a.ld(), b.data(),
            b.ld(), left.data(), left.ld(),     right.data(), right.ld(), a.n(),  &m};
}

template <class T>
Tgsen<T> Schur<T>::tgsen(Index ijob, bool wantq, bool wantz) {
    for (std::vector<T>* values : {&alpha, &alphai, &beta}) std::ranges::fill(*values, unset);
    return {ijob,          select.data(), tgexc(wantq, wantz).form, hgeqz().values, &m, estimates.data(),
            &estimates[1], &estimates[2]};
}

template <class T>
Tgexc<T> Schur<T>::tgexc(bool wantq, bool wantz) {
    return {{wantq, wantz, a.n(), a.data(), a.ld(), b.data(), b.ld(), q.data(), q.ld(), z.data(), z.ld()},
            &ifst,
            &ilst};
}

template <class T>
Ggev<T> Schur<T>::ggev(char jobvl, char jobvr) {
    const Tgevc<T> x = tgevc('B', 'A');
    m = a.n();
    return {{jobvl, jobvr, a.n(), a.data(), a.ld(), b.data(), b.ld(), hgeqz().values, x.vl, x.ldvl, x.vr,
             x.ldvr}};
}

template <class T>
Gges<T> Schur<T>::gges(char jobvsl, char jobvsr, char sort) {
    return {{jobvsl, jobvsr, a.n(), a.data(), a.ld(), b.data(), b.ld(), hgeqz('S', 'I', 'I').values, q.data(),
             q.ld(), z.data(), z.ld()},
            sort,
            chooses_left_half<T>(),
            &m};
}

template <class T>
Ggevxx<T> Schur<T>::ggevxx(char jobvl, char jobvr, char refine) {
    return {ggev(jobvl, jobvr), refine, ferr.data()};
}

template <class T>
Ggevx<T> Schur<T>::ggevx(char balanc, char jobvl, char jobvr, char sense) {
    return {ggev(jobvl, jobvr), balanc,       sense,     ilo_and_ihi.data(), &ilo_and_ihi[1], lscale.data(),
            rscale.data(),      norms.data(), &norms[1], rconde.data(),      rcondv.data()};
}

template <class T>
Ggesx<T> Schur<T>::ggesx(char sense, char sort) {
    return {gges('V', 'V', sort), sense, estimates.data(), &estimates[2]};
}

template <class T>
Tgsna<T> Schur<T>::tgsna(char job, char howmny) {
    return {job,         howmny,    select.data(), a.n(),      a.data(),      a.ld(),        b.data(), b.ld(),
            left.data(), left.ld(), right.data(),  right.ld(), rconde.data(), rcondv.data(), a.n(),    &m};
}

template <class T>
std::complex<double> Schur<T>::numerator(Index j) const {
    return {std::real(alpha[j]), is_complex<T> ? std::imag(alpha[j]) : std::real(alphai[j])};
}

template <class T>
Spectrum Schur<T>::spectrum() const {
    Spectrum values(a.order(), infinity);
    for (Index j = 0; j < a.order(); ++j) {
        if (beta[j] != T{}) values[j] = numerator(j) / double{std::real(beta[j])};
    }
    return values;
}

template <class T>
double vector_ratio(const Pair<T>& pencil, const Schur<T>& schur, Side side, bool is_selected) {
    const Index n = pencil.a.order();
    const auto vectors = Matrix<Wide<T>>::copy_of((side == Side::left ? schur.left : schur.right).view());
    const Image<T> a(pencil.a, vectors, schur.m, side);
    const Image<T> b(pencil.b, vectors, schur.m, side);
    double worst = 0;
    Range columns;
    for (Range block; block.end < n;) {
        block = {block.end,
                 block.end +
                     (!is_complex<T> && block.end + 1 < n && std::real(schur.alphai[block.end]) > 0 ? 2 : 1)};
        if (is_selected && !Selection{schur.select.data(), sizeof(Int) == 8}.has(block)) continue;
        columns = {columns.end, columns.end + block.size()};
        using Long = long double;  // for its range
        const auto top = std::complex<Long>(schur.numerator(block.begin)) * Long{a.scale};
        const Long bottom = Long{std::real(schur.beta[block.begin])} * b.scale;
        const Long size =
            std::max({std::abs(top) * b.norm, std::abs(bottom) * a.norm, std::numeric_limits<Long>::min()});
        const auto alpha = std::complex<double>((side == Side::left ? std::conj(top) : top) * (1 / size));
        const auto beta = static_cast<double>(bottom / size);
        double residual = 0;
        double length = 0;
        double largest = 0;
        for (Index i = 0; i < n; ++i) {
            residual += modulus(beta * component(a.product, i, columns) -
                                times(alpha, component(b.product, i, columns)));
            length += modulus(component(vectors, i, columns));
            largest = std::max(largest, sum_of_parts(component(vectors, i, columns)));
        }
        const double ratio = residual / length / (static_cast<double>(n) * ulp<T>);
        worst = std::max(worst, std::abs(largest - 1) <= 4 * ulp<T> && !std::isnan(ratio) ? ratio : infinity);
    }
    return columns.end == schur.m ? worst : infinity;
}

#define INSTANTIATE(T)                         \
    template void (*chooses_left_half<T>())(); \
    template struct Schur<T>;                  \
    template double vector_ratio<T>(const Pair<T>&, const Schur<T>&, Side, bool);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::support
