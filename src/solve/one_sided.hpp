// A pencil that takes reflectors from the left alone, and exchanges of columns. For the other side it is
// mirrored.
#pragma once

#include "solve/mirror.hpp"
#include "solve/qr.hpp"

namespace hesstri {

// While this lives, the pencil may be its mirror image, and Q and Z hold their adjoints. Both are unset on
// entry, and each stays so unless its side is transformed.
template <class T, template <class> class View, class ItsResources>
class OneSided {
public:
    // `spare` and `indices` have n entries.
    OneSided(Pencil<T, View>& pencil, T* spare, std::int32_t* indices, ItsResources& resources)
        : pencil_(pencil),
          first_active_(pencil.active),
          spare_(spare),
          indices_(indices),
          resources_(resources) {}
    ~OneSided() {
        if (is_mirrored_) turn();
        if (!pencil_.q_is_unset) take_adjoint(pencil_.q);
        if (!pencil_.z_is_unset) take_adjoint(pencil_.z);
    }
    OneSided(const OneSided&) = delete;
    OneSided& operator=(const OneSided&) = delete;

    // The active rows and columns, from which all numbers below count.
    [[nodiscard]] Index order() const { return pencil_.active.size(); }
    [[nodiscard]] View<T> a() const { return pencil_.a.block(pencil_.active, pencil_.active); }
    [[nodiscard]] View<T> b() const { return pencil_.b.block(pencil_.active, pencil_.active); }

    void turn() {
        const Index n = pencil_.order();
        pencil_.set_factors();
        mirror(pencil_.a);
        mirror(pencil_.b);
        std::swap(pencil_.q, pencil_.z);
        if (!pencil_.q.empty()) reverse_rows(pencil_.q);
        if (!pencil_.z.empty()) reverse_rows(pencil_.z);
        pencil_.active = {n - pencil_.active.end, n - pencil_.active.begin};
        is_mirrored_ = !is_mirrored_;
    }

    // Brings the columns for which is_chosen(j) to the front of a range, and returns how many they are.
    // Either they keep their order, or the others do.
    template <class Choice>
    Index bring_forward(Range range, Choice is_chosen) {
        Index count = 0;
        bool moves = false;
        for (Index j = range.begin; j < range.end; ++j) {
            if (!is_chosen(j)) continue;
            moves = moves || j > range.begin + count;
            indices_[count++] = static_cast<std::int32_t>(j - range.begin);
        }
        if (moves) exchange_columns(range.shifted(pencil_.active.begin), count);
        return count;
    }

    // Makes these columns of B triangular. The earlier ones are so.
    void factor_b(Range columns) {
        if (end_of_fill(b().block({columns.begin, order()}, columns)) == 0) return;
        const Range rows{pencil_.active.begin + columns.begin, pencil_.active.end};
        factor(pencil_.b.block(rows, {rows.begin, pencil_.order()}),
               pencil_.a.block(rows, {pencil_.active.begin, pencil_.order()}), rows, columns.size());
    }

    // For so many first columns in which B is zero. Makes A triangular there, and takes them from the active
    // ones.
    void split_off(Index count) {
        const Range rows = pencil_.active;
        if (end_of_fill(a().column_slice({0, count})) > 0)
            factor(pencil_.a.block(rows, {rows.begin, pencil_.order()}),
                   pencil_.b.block(rows, {rows.begin + count, pencil_.order()}), rows, count);
        pencil_.active.begin += count;
    }

private:
    void exchange_columns(Range range, Index count) {
        for (const View<T>& m : {pencil_.a, pencil_.b}) {
            for (Index k = 0; k < count; ++k) {
                if (indices_[k] != k) swap_columns(m.block({0, pencil_.active.end}, range), k, indices_[k]);
            }
        }
        if (std::exchange(pencil_.z_is_unset, false)) set_identity(pencil_.z);
        if (!pencil_.z.empty()) exchange_rows(pencil_.z.block(range, first_active_), indices_, count);
    }

    void factor(View<T> first, View<T> second, Range rows, Index columns) {
        if (std::exchange(pencil_.q_is_unset, false)) set_identity(pencil_.q);
        const View<T> q = pencil_.q.empty() ? View<T>{} : pencil_.q.block(rows, first_active_);
        factor_columns(QrProblem<T, View>{{first, second, q}, columns}, spare_, resources_);
    }

    Pencil<T, View>& pencil_;
    Range first_active_;  // the adjoints are the identity outside these columns
    T* spare_;
    std::int32_t* indices_;
    ItsResources& resources_;
    bool is_mirrored_ = false;
};

}  // namespace hesstri
