// The plain versions that kernels and blocked algorithms are compared with.
#pragma once

#include "kernels/transforms.hpp"
#include "support/dense.hpp"

namespace hesstri::testing::plain {

// c = c (I - tau v v^H)
template <class T>
void reflect_right(Reflector<T> h, MatrixView<T> c) {
    for (Index i = 0; i < c.rows; ++i) {
        T w{};
        for (Index j = 0; j < c.cols; ++j) w += c(i, j) * h.v[j];
        for (Index j = 0; j < c.cols; ++j) c(i, j) -= h.tau * w * conjugate(h.v[j]);
    }
}

// c = (I - tau v v^H)^H c
template <class T>
void reflect_left(Reflector<T> h, MatrixView<T> c) {
    for (Index j = 0; j < c.cols; ++j) {
        T w{};
        for (Index i = 0; i < c.rows; ++i) w += conjugate(h.v[i]) * c(i, j);
        for (Index i = 0; i < c.rows; ++i) c(i, j) -= conjugate(h.tau) * w * h.v[i];
    }
}

template <class T>
void rotate(const Rotation<T>& g, T& x, T& y) {
    std::tie(x, y) = std::pair{g.c * x + g.s * y, g.c * y - conjugate(g.s) * x};
}

// The reflector that maps x to a multiple of unit vector `keep`.
template <class T>
struct Householder {
    std::vector<T> v;
    T tau{};

    Householder(std::vector<T> x, Index keep) : v(std::move(x)) {
        const auto norm_squared = [&] {
            Real<T> sum = 0;
            for (const T entry : v) sum += std::norm(entry);
            return sum;
        };
        v[keep] += std::sqrt(norm_squared()) * (v[keep] == T{} ? T{1} : v[keep] / std::abs(v[keep]));
        if (norm_squared() > 0) tau = 2 / norm_squared();
    }
    [[nodiscard]] Reflector<T> reflector() const { return {v.data(), tau}; }
};

// The first column of Q^H in the RQ factorization.
template <class T>
std::vector<T> opposite_direction(MatrixView<T> square) {
    const Index m = square.rows;
    const support::Matrix<T> r = support::Matrix<T>::copy_of(square);
    const support::Matrix<T> u = support::Matrix<T>::identity(m);
    for (Index i = m - 1; i > 0; --i) {
        std::vector<T> row(i + 1);
        for (Index j = 0; j <= i; ++j) row[j] = conjugate(r(i, j));
        const Householder<T> h(row, i);
        reflect_right(h.reflector(), r.view().column_slice({0, i + 1}));
        reflect_right(h.reflector(), u.view().column_slice({0, i + 1}));
    }
    return {u.view().column(0), u.view().column(0) + m};
}

// Algorithm 2 of Steel and Vandebril's paper: stage two, every reflector applied at once and in full.
template <class T>
void unblocked_stage_two(support::Decomposition<T>& d, Index r) {
    const Index n = d.a.order();
    for (Index j = 0; j + 2 < n; ++j) {
        for (Index source = j, first = j + 1; first + 1 < n; source = first, first += r) {
            const Range window{first, std::min(n, first + r)};
            const T* column = d.a.view().column(source);
            const Householder<T> left({column + window.begin, column + window.end}, 0);
            reflect_left(left.reflector(), d.a.view().row_slice(window));
            reflect_left(left.reflector(), d.b.view().row_slice(window));
            reflect_right(left.reflector(), d.q.view().column_slice(window));
            const Householder<T> right(opposite_direction(d.b.view().block(window, window)), 0);
            for (const support::Matrix<T>* m : {&d.a, &d.b, &d.z})
                reflect_right(right.reflector(), m->view().column_slice(window));
        }
    }
}

}  // namespace hesstri::testing::plain
