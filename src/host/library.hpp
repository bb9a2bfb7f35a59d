// Finds symbols in the host, on which the shared libraries must not depend: whatever they brought
// along would displace the host's own. With glibc they search what is loaded (loaded.cpp), and
// elsewhere they ask the system (opened.cpp). In the static libraries the linker has done the finding
// (linked.cpp).
#pragma once

#include <cstdint>

#include "host/caller.hpp"

namespace hesstri {

class Libraries;

// A library of the process, or none.
class Library {
public:
    Library() = default;

    // The program, with all that was loaded at its start.
    static Library program();
    static Library containing(const void* address);
    // The first to define `name`, whoever loaded it.
    static Library defining(const char* name);
    // All that do, but for the drop-ins.
    static Libraries all_defining(const char* name);
    // All whose calls of `name` come here, and that may have made one without leaving a return address.
    static Libraries calling_us(const char* name);
    // Changes whenever one comes or goes.
    static std::uint64_t generation();
    // Loads it privately and for good.
    static Library load(const char* file);

    explicit operator bool() const { return object_ != nullptr; }
    bool operator==(const Library& other) const = default;

    [[nodiscard]] bool is_named(const char* soname) const;
    [[nodiscard]] bool defines(const char* name) const;
    [[nodiscard]] bool refers_to(const char* name) const;
    // Whether a function of it ends in a jump to `name`. False where that cannot be told.
    [[nodiscard]] bool jumps_to(const char* name) const;
    [[nodiscard]] bool depends_on(const Library& other) const;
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

// In the order of loading.
class Libraries {
public:
    void add(Library library) {
        if (size_ < members_.size()) members_[size_++] = library;
    }

    [[nodiscard]] const Library* begin() const { return members_.data(); }
    [[nodiscard]] const Library* end() const { return members_.data() + size_; }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }
    [[nodiscard]] bool is_complete() const { return size_ < members_.size(); }

private:
    std::array<Library, 64> members_;
    std::size_t size_ = 0;
};

// Gives an untyped address the type of `function`.
template <class Function>
void assign(Function*& function, void* address) {
    function = reinterpret_cast<Function*>(address);
}

}  // namespace hesstri
