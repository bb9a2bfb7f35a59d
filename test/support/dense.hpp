// Matrices that own their entries, for the tests and the timing program.
#pragma once

#include <array>
#include <tuple>
#include <vector>

#include "core/matrix.hpp"
#include "core/scalar.hpp"
#include "support/fortran.hpp"

namespace hesstri::support {

// A square matrix.
template <class T>
class Matrix {
public:
    explicit Matrix(Index order = 0, Index padding = 0, T fill = T{})
        : order_(order),
          ld_(std::max<Index>(1, order + padding)),
          entries_(static_cast<std::size_t>(ld_ * order), fill) {}

    static Matrix identity(Index order) {
        Matrix m(order);
        set_identity(m.view());
        return m;
    }

    template <class U>
    static Matrix copy_of(MatrixView<U> source, Index padding = 0, T fill = T{}) {
        Matrix m(source.rows, padding, fill);
        for (Index j = 0; j < source.cols; ++j) {
            for (Index i = 0; i < source.rows; ++i) m(i, j) = static_cast<T>(source(i, j));
        }
        return m;
    }

    [[nodiscard]] Index order() const { return order_; }
    [[nodiscard]] Int n() const { return static_cast<Int>(order_); }
    [[nodiscard]] Int ld() const { return static_cast<Int>(ld_); }
    [[nodiscard]] T* data() { return entries_.data(); }
    // Padding included.
    [[nodiscard]] std::vector<T>& entries() { return entries_; }
    [[nodiscard]] const std::vector<T>& entries() const { return entries_; }
    // Views carry no constness.
    [[nodiscard]] MatrixView<T> view() const {
        return {const_cast<T*>(entries_.data()), order_, order_, ld_};
    }
    T& operator()(Index i, Index j) { return view()(i, j); }
    const T& operator()(Index i, Index j) const { return view()(i, j); }

private:
    Index order_;
    Index ld_;
    std::vector<T> entries_;
};

template <class T>
struct Pair {
    Matrix<T> a;
    Matrix<T> b;
};

// A = Q H Z^H and B = Q T Z^H, with H in `a` and T in `b`.
template <class T>
struct Decomposition {
    Matrix<T> a;
    Matrix<T> b;
    Matrix<T> q;
    Matrix<T> z;

    static Decomposition trivial(const Pair<T>& pencil) {
        return {pencil.a, pencil.b, Matrix<T>::identity(pencil.a.order()),
                Matrix<T>::identity(pencil.a.order())};
    }
};

// Calls visit(T{}) for the precision with this letter.
template <class Visit>
void with_precision(char letter, Visit visit) {
    if (letter == 's') visit(float{});
    if (letter == 'd') visit(double{});
    if (letter == 'c') visit(std::complex<float>{});
    if (letter == 'z') visit(std::complex<double>{});
}

template <class Visit>
void for_each_precision(Visit visit) {
    for (const char letter : {'s', 'd', 'c', 'z'}) with_precision(letter, visit);
}

// A real and a complex one, of different widths. Two turns take all four.
template <class Visit>
void for_two_precisions(Index turn, Visit visit) {
    for (const char letter : std::string_view(turn % 2 == 0 ? "sz" : "dc")) with_precision(letter, visit);
}

}  // namespace hesstri::support
