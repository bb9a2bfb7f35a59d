// What reordering has to know of each row of a Schur form.
#pragma once

#include <span>

#include "core/range.hpp"

namespace hesstri {

struct Mark {
    bool is_selected;
    bool opens_pair;
    bool closes_pair;
};

// Where a reordering has got to.
struct Gathered {
    Index end;        // of the selected rows at the top
    Index straggler;  // the first selected row after those, or -1

    [[nodiscard]] bool is_complete() const { return straggler < 0; }
};

// The first of these rows that is selected, or that is not; else their end.
inline Index first_marked(const Mark* marks, Range rows, bool is_selected) {
    while (!rows.empty() && marks[rows.begin].is_selected != is_selected) ++rows.begin;
    return rows.begin;
}

inline Gathered gathered_in(const Mark* marks, Range rows) {
    const Index end = first_marked(marks, rows, false);
    const Index next = first_marked(marks, {end, rows.end}, true);
    return {end, next < rows.end ? next : -1};
}

}  // namespace hesstri
