// Reads from a loaded ELF object what the dynamic loader has bound its references to.
#pragma once

#include <link.h>

namespace hesstri {

struct Reference {
    bool exists = false;     // false also if the linker bound it inside the object, as with -Bsymbolic
    void* target = nullptr;  // null until it is bound, which may be as late as its first use
};

Reference reference_to(const char* name, const link_map& object);

// Null for an address outside all objects.
const link_map* object_at(const void* address);

}  // namespace hesstri
