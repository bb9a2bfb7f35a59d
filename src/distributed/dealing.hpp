// Sharing out tiles or columns among processes.
#pragma once

#include <span>

#include "core/range.hpp"

namespace hesstri::distributed {

// What a process can take, or a team.
struct Taker {
    double weight;
    int number;
    Index taken;
};

// From the last on, as those stay active longest. Each goes to whom it burdens least. Equals take turns back
// and forth, which evens out the triangles.
inline void deal_out(std::span<Taker> takers, std::span<int> result) {
    for (Taker& taker : takers) taker.taken = 0;
    const auto burden = [](const Taker& taker) {
        return static_cast<double>(taker.taken + 1) / taker.weight;
    };
    for (Index i = std::ssize(result) - 1; i >= 0; --i) {
        Taker* best = &takers.front();
        for (Taker& taker : takers) {
            if (burden(taker) < burden(*best) || (burden(taker) == burden(*best) && taker.taken % 2 == 1))
                best = &taker;
        }
        ++best->taken;
        result[i] = best->number;
    }
}

}  // namespace hesstri::distributed
