#include "reduce/spectrum.hpp"

#include "support/peers.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

bool is_infinite(std::complex<double> value) { return std::isinf(value.real()); }

template <class T>
Spectrum lapack_spectrum(const Pair<T>& pencil) {
    Decomposition<T> d = Decomposition<T>::trivial(pencil);
    std::vector<T> work;
    lapack_gghd3('N', 'N', d, work);
    return qz_eigenvalues(d.a, d.b);
}

// Zeros stay: they are structure, not data.
template <class T>
void move_by_one_ulp(Matrix<T>& m, Random& random) {
    for (Real<T>& x : std::span(reinterpret_cast<Real<T>*>(m.data()), m.entries().size() * parts<T>)) {
        if (x != 0) x = std::nextafter(x, random.uniform() < 0.5 ? 0 : 2 * x);
    }
}

}  // namespace

double median_error(const Spectrum& reference, const Spectrum& values) {
    std::vector<double> errors;
    for (const std::complex<double> wanted : reference) {
        if (is_infinite(wanted)) continue;
        double nearest = std::numeric_limits<double>::infinity();
        for (const std::complex<double> value : values)
            nearest = std::min(nearest, std::norm(value - wanted));
        errors.push_back(std::sqrt(nearest) / (wanted == 0.0 ? 1 : std::abs(wanted)));
    }
    std::ranges::sort(errors);
    return errors.empty() ? 0 : errors[errors.size() / 2];
}

template <class T>
Reference reference_spectrum(const Pair<T>& pencil) {
    Pair<T> moved = pencil;
    Random random(1);
    move_by_one_ulp(moved.a, random);
    move_by_one_ulp(moved.b, random);
    const Spectrum values = lapack_spectrum(pencil);
    const Spectrum moved_values = lapack_spectrum(moved);
    const double least =
        1e-15 * std::numeric_limits<Real<T>>::epsilon() / std::numeric_limits<double>::epsilon();
    return {values, std::max(least, median_error(values, moved_values)), count_infinite(moved_values)};
}

template <class T>
Spectrum hesstri_spectrum(const Pair<T>& pencil) {
    const Decomposition<T> d = reduced(pencil, 'N');
    return qz_eigenvalues(d.a, d.b);
}

#define INSTANTIATE(T)                                        \
    template Reference reference_spectrum<T>(const Pair<T>&); \
    template Spectrum hesstri_spectrum<T>(const Pair<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::testing
