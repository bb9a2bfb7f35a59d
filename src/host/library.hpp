// Finds symbols in the host, on which the shared libraries must not depend: whatever they brought
// along would displace the host's own. They search what is loaded (loaded.cpp). In the static
// libraries the linker has done the finding (linked.cpp).
#pragma once

#include "host/caller.hpp"

namespace hesstri {

// A library of the process, or none.
class Library {
public:
    Library() = default;

    // The program, with all that was loaded at its start.
    static Library program();
    static Library containing(const void* address);
    // The first to define `name`, whoever loaded it.
    static Library defining(const char* name);
    // The first whose calls of `name` come here, and that does not define it.
    static Library calling_us(const char* name);
    // Loads it privately and for good.
    static Library load(const char* file);

    explicit operator bool() const { return object_ != nullptr; }
    bool operator==(const Library& other) const = default;

    [[nodiscard]] bool refers_to(const char* name) const;
    // The first definition in this library or in those that it was linked with; else null.
    [[nodiscard]] void* links(const char* name) const;
    // The same, but the program also offers what was preloaded.
    [[nodiscard]] void* offers(const char* name) const;
    // What this library's own calls of `name` reach, which may lie in whatever loaded it; else null.
    [[nodiscard]] void* calls(const char* name) const;
    // What they would reach without any drop-in; else null.
    [[nodiscard]] void* would_call(const char* name) const;

private:
    explicit Library(const void* object) : object_(object) {}

    const void* object_ = nullptr;
};

// Gives an untyped address the type of `function`.
template <class Function>
void assign(Function*& function, void* address) {
    function = reinterpret_cast<Function*>(address);
}

}  // namespace hesstri
