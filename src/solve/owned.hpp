// An object with an allocation of its own, for what only some pencils need and no workspace query can
// foresee.
#pragma once

#include <optional>

#include "schedule/phase.hpp"

namespace hesstri {

// The object is made from an arena and the arguments. There is none if the allocation fails.
template <class Object>
class Owned {
public:
    template <class... Arguments>
    explicit Owned(Arguments... arguments) : Owned(std::span<std::byte>{}, arguments...) {}

    // In the given memory, if that is enough.
    template <class... Arguments>
    explicit Owned(std::span<std::byte> given, Arguments... arguments)
        : room_(given, bytes_for(arguments...)) {
        if (room_.memory() == nullptr) return;
        Arena arena(room_.memory());
        object_.emplace(arena, arguments...);
    }

    explicit operator bool() const { return object_.has_value(); }
    Object& operator*() { return *object_; }
    Object* operator->() { return &*object_; }

    template <class... Arguments>
    static Index bytes_for(Arguments... arguments) {
        Arena counter;
        const Object object(counter, arguments...);
        return counter.bytes();
    }

private:
    Workspace room_;
    std::optional<Object> object_;
};

}  // namespace hesstri
