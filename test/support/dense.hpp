// Matrices that own their entries, for the tests and the timing program.
#pragma once

#include <array>
#include <stdexcept>
#include <string>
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

// The letters of the precisions that the library was built with.
constexpr std::string_view built_precisions =
    HESSTRI_IF_S("s") HESSTRI_IF_D("d") HESSTRI_IF_C("c") HESSTRI_IF_Z("z");

constexpr bool is_built(char letter) { return built_precisions.find(letter) != std::string_view::npos; }

// Calls visit(T{}) for the precision with this letter.
template <class Visit>
void with_precision(char letter, Visit visit) {
    HESSTRI_IF_S(if (letter == 's') return visit(float{});)
    HESSTRI_IF_D(if (letter == 'd') return visit(double{});)
    HESSTRI_IF_C(if (letter == 'c') return visit(std::complex<float>{});)
    HESSTRI_IF_Z(if (letter == 'z') return visit(std::complex<double>{});)
    throw std::invalid_argument(std::string("this build has no precision ") + letter);
}

template <class Visit>
void for_each_precision(Visit visit) {
    for (const char letter : built_precisions) with_precision(letter, visit);
}

// A real and a complex one, of different widths. Two turns take all four.
template <class Visit>
void for_two_precisions(Index turn, Visit visit) {
    for (const char letter : std::string_view(turn % 2 == 0 ? "sz" : "dc")) {
        if (is_built(letter)) with_precision(letter, visit);
    }
}

}  // namespace hesstri::support

// For the explicit instantiations of what needs no hesstri, and serves to check another precision.
#define HESSTRI_FOR_EACH_SCALAR_AND_WIDE(MACRO) \
    HESSTRI_IF_S(MACRO(float))                  \
    MACRO(double) HESSTRI_IF_C(MACRO(std::complex<float>)) MACRO(std::complex<double>)
