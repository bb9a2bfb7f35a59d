#include "solve/inverse_iteration.hpp"

#include "core/null_vector.hpp"
#include "eigenvectors/normalize.hpp"
#include "kernels/rotation.hpp"
#include "reduce/reduce.hpp"
#include "solve/owned.hpp"
#include "solve/qr.hpp"

namespace hesstri {
namespace {

template <class T>
class InverseIteration {
    using R = Real<T>;
    using Complex = std::complex<R>;

public:
    InverseIteration(Arena& arena, Index n)
        : z_{arena.take<T>(n * n), n, n, n},
          r_{arena.take<Complex>(n * n), n, n, n},
          rotations_(arena.take<Rotation<Complex>>(n)),
          x_(arena.take<Complex>(n)),
          y_(arena.take<Complex>(n)) {}

    // Overwrites them with H and T.
    void reduce_pencil(MatrixView<T> a, MatrixView<T> b, const Settings& settings, Resources& resources) {
        h_ = a;
        t_ = b;
        factor_columns<T>({{b, a, {}}, b.cols}, z_.data, resources);
        reduce<T>({a, b, {}, z_, {0, b.cols}, false, true}, b.cols, 1, settings, resources);
    }

    void improve(Complex alpha, R beta, MatrixView<T> vector) const {
        const Index n = z_.rows;
        for (Index i = 0; i < n; ++i) x_[i] = entry_of(vector, i);
        for (Index j = 0; j < n; ++j) {
            y_[j] = 0;
            for (Index i = 0; i < n; ++i) y_[j] += product(conjugate(z_(i, j)), x_[i]);
        }
        factor(alpha, beta);
        NullVector<Complex> step(r_, 1, y_);
        step.right_to_left();
        step.left_to_right();
        std::fill_n(x_, n, Complex{});
        for (Index j = 0; j < n; ++j) {
            for (Index i = 0; i < n; ++i) x_[i] += product(z_(i, j), y_[j]);
        }
        for (Index i = 0; i < n; ++i) set_entry(vector, i, x_[i]);
        normalize_vector(vector);
    }

private:
    static Complex product(T x, Complex y) {
        if constexpr (is_complex<T>) {
            return times(x, y);
        } else {
            return x * y;
        }
    }

    // The triangle of beta H - alpha T, a column at a time.
    void factor(Complex alpha, R beta) const {
        for (Index j = 0; j < r_.cols; ++j) {
            for (Index i = 0; i <= j; ++i) r_(i, j) = Complex(beta * h_(i, j)) - product(t_(i, j), alpha);
            for (Index i = 0; i < j; ++i) rotate(rotations_[i], r_(i, j), r_(i + 1, j));
            Complex below = j + 1 < r_.rows ? beta * h_(j + 1, j) : T{};
            rotations_[j] = eliminate(r_(j, j), below);
        }
    }

    MatrixView<T> h_;
    MatrixView<T> t_;
    MatrixView<T> z_;
    MatrixView<Complex> r_;
    Rotation<Complex>* rotations_;
    Complex* x_;
    Complex* y_;
};

}  // namespace

template <class T>
bool improve_vectors(const Eigenpairs<T>& pairs, const std::int32_t* flags, std::array<MatrixView<T>, 2> room,
                     const Settings& settings, Resources& resources) {
    using R = Real<T>;
    const Index n = pairs.a.rows;
    Owned<InverseIteration<T>> iteration(n);
    if (!iteration) return false;
    for (const int k : {0, 1}) {
        copy_matrix(k == 0 ? pairs.a : pairs.b, room[k]);
        scale_matrix(room[k], T{static_cast<R>(pairs.units[k])});
    }
    iteration->reduce_pencil(room[0], room[1], settings, resources);
    for (Index j = 0; j < n && !is_stopped(); j += pairs.values.width_at(j)) {
        if (flags[j] == 0) continue;
        const auto [alpha, beta] = pairs.value_at(j);
        iteration->improve(static_cast<std::complex<R>>(alpha), static_cast<R>(beta),
                           pairs.vectors.column_slice({j, j + pairs.values.width_at(j)}));
    }
    return true;
}

#define INSTANTIATE(T)                                                          \
    template bool improve_vectors<T>(const Eigenpairs<T>&, const std::int32_t*, \
                                     std::array<MatrixView<T>, 2>, const Settings&, Resources&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
