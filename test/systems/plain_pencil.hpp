// A seeded pencil with room for all results, and its test ratios by plain loops.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdlib>
#include <cstring>
#include <limits>

#include "core/scalar.hpp"
#include "hesstri.h"

namespace hesstri::testing {

template <class T>
class PlainPencil {
public:
    using R = decltype(std::real(T{}));
    using Complex = std::complex<double>;
    static constexpr bool is_real = std::is_same_v<T, R>;

    // B is upper triangular, but for its last `infinite` rows, which are zero.
    PlainPencil(hesstri_int order, hesstri_int infinite) : n(order) {
        std::uint64_t state = order;
        const auto next = [&] {
            state = state * 6364136223846793005U + 1442695040888963407U;
            return static_cast<R>(static_cast<double>(state >> 11U) * 0x1p-52 - 1);
        };
        for (R* x = reinterpret_cast<R*>(given_a); x != reinterpret_cast<R*>(a); ++x) *x = next();
        for (hesstri_int j = 0; j < n; ++j) {
            given_b[j + j * n] += 4;
            for (hesstri_int i = std::min(j + 1, n - infinite); i < n; ++i) given_b[i + j * n] = 0;
        }
        reset();
    }
    ~PlainPencil() { std::free(given_a); }
    PlainPencil(const PlainPencil&) = delete;
    PlainPencil& operator=(const PlainPencil&) = delete;

    void reset() const { std::copy(given_a, a, a); }
    [[nodiscard]] bool is_as_given() const { return std::equal(given_a, a, a); }
    [[nodiscard]] bool has_results_of(const PlainPencil& other) const {
        return std::equal(a, alpha + 3 * n, other.a);
    }

    // Calls routine(alphar, alphai, beta) or routine(alpha, beta).
    template <class Routine>
    hesstri_int with_values(Routine routine) const {
        if constexpr (is_real) {
            return routine(alpha, imaginary, beta);
        } else {
            return routine(alpha, beta);
        }
    }

    // The worst of |A Z - Q S|, |B Z - Q T| and |Q^H Q - I|, in n ulp; infinity if S or T has entries under
    // its band.
    [[nodiscard]] double form_ratio(hesstri_int band) const {
        double worst = 0;
        for (hesstri_int j = 0; j < n; ++j) {
            for (hesstri_int i = 0; i < n; ++i) {
                if ((i > j + band && a[i + j * n] != T{}) || (i > j && b[i + j * n] != T{})) return INFINITY;
                Complex identity = i == j ? -1 : 0;
                for (hesstri_int k = 0; k < n; ++k)
                    identity += times<Complex>(std::conj(q[k + i * n]), q[k + j * n]);
                for (const Complex error : {product(given_a, z, i, j) - product(q, a, i, j),
                                            product(given_b, z, i, j) - product(q, b, i, j), identity})
                    worst = larger(worst, error);
            }
        }
        return worst / (static_cast<double>(n) * std::numeric_limits<R>::epsilon());
    }

    // The worst |beta A x - alpha B x| of the right vectors in z, likewise.
    [[nodiscard]] double vector_ratio() const {
        double worst = 0;
        for (hesstri_int j = 0; j < n; ++j) {
            const bool is_pair = is_real && imaginary[j] != T{};
            const Complex top = Complex(alpha[j]) + Complex(0, std::real(imaginary[j]));
            const Complex bottom = beta[j];
            const auto image = [&](const T* m, hesstri_int i) {
                return product(m, z, i, j) +
                       (is_pair ? times<Complex>({0, 1}, product(m, z, i, j + 1)) : 0.0);
            };
            for (hesstri_int i = 0; i < n; ++i)
                worst = larger(worst, (times(bottom, image(given_a, i)) - times(top, image(given_b, i))) /
                                          std::sqrt(std::norm(top) + std::norm(bottom)));
            j += is_pair ? 1 : 0;
        }
        return worst / (static_cast<double>(n) * std::numeric_limits<R>::epsilon());
    }

    hesstri_int n;
    T* given_a = static_cast<T*>(std::calloc(6 * n * n + 9 * n, sizeof(T)));
    T* given_b = given_a + n * n;
    T* a = given_b + n * n;
    T* b = a + n * n;
    T* q = b + n * n;
    T* z = q + n * n;
    T* alpha = z + n * n;
    T* imaginary = alpha + n;
    T* beta = imaginary + n;
    R* reals = reinterpret_cast<R*>(beta + n);  // 6 n of them

private:
    [[nodiscard]] Complex product(const T* x, const T* y, hesstri_int i, hesstri_int j) const {
        Complex sum = 0;
        for (hesstri_int k = 0; k < n; ++k) sum += times<Complex>(x[i + k * n], y[k + j * n]);
        return sum;
    }

    static double larger(double worst, Complex error) {
        const double size = std::sqrt(std::norm(error));
        return std::isnan(size) ? INFINITY : std::max(worst, size);
    }
};

}  // namespace hesstri::testing
