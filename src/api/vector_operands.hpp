// The matrices of xTGEVC2 and xTGSNA2: a Schur form that is only read, and vectors that need not be square.
#pragma once

#include "api/layout.hpp"

namespace hesstri {

// Views carry no constness. Nothing writes through this one.
template <class T>
MatrixView<T> view_of(const T* data, Index order, Index ld) {
    return {const_cast<T*>(data), order, order, ld};
}

// Up to `width` vectors, as they are stored.
template <class T>
MatrixView<T> vectors_in(int layout, const T* data, Index order, Index width, Index ld) {
    width = std::clamp<Index>(width, 0, std::max<Index>(0, order));
    return {const_cast<T*>(data), layout == row_major ? width : order, layout == row_major ? order : width,
            ld};
}

// Of row-major matrices that cannot be transposed in place.
template <class T>
class ColumnMajorCopies {
public:
    using Four = std::array<MatrixView<T>, 4>;

    // The first `inputs` are read.
    ColumnMajorCopies(const Four& given, std::size_t inputs)
        : given_(given),
          ld_(std::max<Index>(1, given[0].rows)),
          room_({}, ld_ * (2 * ld_ + given[2].rows + given[3].rows) * Index{sizeof(T)}) {
        T* next = static_cast<T*>(room_.memory());
        for (std::size_t i = 0; next != nullptr && i < given.size(); next += ld_ * copies_[i++].cols) {
            copies_[i] = {next, given[0].rows, given[i].rows, ld_};
            if (i < inputs) transpose(given[i], copies_[i]);
        }
    }

    explicit operator bool() const { return room_.memory() != nullptr; }
    T* operator[](std::size_t i) const { return copies_[i].data; }
    [[nodiscard]] Index ld() const { return ld_; }

    void store_vectors(Index columns) const {
        for (const std::size_t i : {2, 3})
            transpose(copies_[i], given_[i].row_slice({0, std::min(columns, given_[i].rows)}));
    }

private:
    static void transpose(MatrixView<T> from, MatrixView<T> to) {
        for_each_slice({0, to.rows}, 16, [&](Range rows) {
            for (Index j = 0; j < to.cols; ++j) {
                for (Index i = rows.begin; i < rows.end; ++i) to(i, j) = from(j, i);
            }
        });
    }

    Four given_;
    Index ld_;
    Workspace room_;
    Four copies_{};
};

}  // namespace hesstri
