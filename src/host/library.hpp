// Finds symbols in the host, on which the shared libraries must not depend: whatever they brought
// along would displace the host's own. They ask the dynamic loader (loaded.cpp). In the static
// libraries the linker has done the finding (linked.cpp).
#pragma once

#include <utility>

#include "host/caller.hpp"

namespace hesstri {

// A library of the process, or none. It stays loaded while this lives.
class Library {
public:
    Library() = default;
    Library(Library&& other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
    Library& operator=(Library&& other) noexcept {
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~Library() {
        if (handle_ != nullptr) close();
    }

    // The program, with all that is loaded globally.
    static Library program();
    static Library containing(const void* address);
    // Only if it is loaded already, privately or not.
    static Library named(const char* file);
    // Loads it privately and for good.
    static Library load(const char* file);

    explicit operator bool() const { return handle_ != nullptr; }
    bool operator==(const Library& other) const = default;

    // The first definition in this library or in those that it depends on; else null.
    [[nodiscard]] void* offers(const char* name) const;
    // What this library's own calls of `name` reach, which may lie in whatever loaded it; else null.
    // `landmark` is a symbol that only this library defines, by which that loader can be told.
    [[nodiscard]] void* calls(const char* name, const char* landmark = nullptr) const;

private:
    explicit Library(void* handle) : handle_(handle) {}
    void close();

    void* handle_ = nullptr;
};

// Gives an untyped address the type of `function`.
template <class Function>
void assign(Function*& function, void* address) {
    function = reinterpret_cast<Function*>(address);
}

}  // namespace hesstri
