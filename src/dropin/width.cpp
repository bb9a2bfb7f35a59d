#include "dropin/width.hpp"

#include <atomic>

#include "api/entry.hpp"
#include "dropin/fingerprint.hpp"
#include "host/callers_lapack.hpp"
#include "host/elf.hpp"

namespace hesstri {
namespace {

bool look_up_width(const Caller& caller) {
    const Library library = calling_library(caller);
    if (!library.refers_to(caller.symbol)) return is_wide_build;
    void* meant = library.links(caller.symbol);
    if (meant == nullptr) meant = Library::program().links(caller.symbol);
    if (meant == nullptr) return has_wide_integers(lapack_of(caller), caller);
    if (answers_to(*object_at(meant), "libhesstri_lapack.so.0")) return false;
    if (answers_to(*object_at(meant), "libhesstri64_lapack.so.0")) return true;
    return has_wide_integers(Library::containing(meant), caller);
}

}  // namespace

Caller with_callers_width(Caller caller) {
    static constinit std::array<std::atomic<std::uint64_t>, 256> known{};  // a fingerprint, plus 1 if wide
    const std::uint64_t key = fingerprint(caller.code);
    std::atomic<std::uint64_t>& entry = known[key >> 56U];
    std::uint64_t value = entry.load(std::memory_order_relaxed);
    if ((value ^ key) > 1) {
        caller.wide = is_wide_build;
        value = key + (look_up_width(caller) ? 1 : 0);
        entry.store(value, std::memory_order_relaxed);
    }
    caller.wide = value != key;
    return caller;
}

}  // namespace hesstri
