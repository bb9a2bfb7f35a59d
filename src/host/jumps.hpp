// Whether a library has a wrapper that ends in a jump, and so leaves no return address of its own.
#pragma once

#include <link.h>

namespace hesstri {

// Searches the object's code for a jump to what `slot` holds. Other data may look like one. False if the slot
// is null, and on other processors than x86-64. The list of objects must be still.
bool has_jump_through(void* const* slot, const link_map& object);

}  // namespace hesstri
