// Stage one on tiles: from a full A to the layout's band. With a band of 1 it is the whole reduction.
#pragma once

#include "distributed/flow.hpp"

namespace hesstri::distributed {

// The left waves climb the panel's column of tiles, and the right ones follow them up B's diagonal. Each
// segment's rotations go out as soon as they are made, and the updates spread from there.
template <class T>
class StageOne {
public:
    StageOne(Arena& arena, const Site<T>& site)
        : flow_(arena, site, Batch::of_stage_one(site.layout), true) {}

    void run(const Communicator& processes, const Team& team);

private:
    Flow<T> flow_;
};

}  // namespace hesstri::distributed
