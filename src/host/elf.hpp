// Reads the dynamic section of a loaded object. Nothing here takes a lock.
#pragma once

#include <link.h>

namespace hesstri {

// Null for an address outside all objects.
const link_map* object_at(const void* address);

// The function of this name that the object exports; else null.
void* definition_in(const link_map& object, const char* name);

// The name of the object's dependency number `position`; null beyond the last.
const char* needed_by(const link_map& object, int position);

// Its list of folders in which to look for those; null if it has none.
const char* run_path_of(const link_map& object);

// Whether a dependency of this name means the object.
bool answers_to(const link_map& object, const char* needed);

// The word through which the object reaches `name`; null if it has none.
void* const* slot_of(const char* name, const link_map& object);

struct Reference {
    bool exists = false;     // false also if the linker bound it inside the object, as with -Bsymbolic
    void* target = nullptr;  // null until it is bound, which may be as late as its first use
};

Reference reference_to(const char* name, const link_map& object);

}  // namespace hesstri
