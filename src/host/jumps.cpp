#include "host/jumps.hpp"

#include <cstdint>
#include <cstring>
#include <span>

namespace hesstri {

#if defined(__x86_64__)

namespace {

using Code = std::span<const unsigned char>;

constexpr unsigned char call = 0xe8;
constexpr unsigned char jump = 0xe9;

// Where the 32-bit displacement at this place leads.
std::uintptr_t target_of(const unsigned char* place) {
    std::int32_t distance = 0;
    std::memcpy(&distance, place, sizeof distance);
    return reinterpret_cast<std::uintptr_t>(place) + sizeof distance + distance;
}

// A stub of the linker's may begin with up to five bytes of prefixes.
bool reaches(Code code, unsigned char opcode, const unsigned char* stub) {
    for (std::size_t i = 0; i + 5 <= code.size(); ++i) {
        if (code[i] == opcode && reinterpret_cast<std::uintptr_t>(stub) - target_of(&code[i + 1]) <= 5)
            return true;
    }
    return false;
}

// `jmp *slot(%rip)` is either a wrapper's own end, or the stub that its calls and jumps go to.
bool has_jump(Code code, void* const* slot) {
    for (std::size_t i = 0; i + 6 <= code.size(); ++i) {
        if (code[i] != 0xff || code[i + 1] != 0x25 ||
            target_of(&code[i + 2]) != reinterpret_cast<std::uintptr_t>(slot))
            continue;
        if (reaches(code, jump, &code[i]) || !reaches(code, call, &code[i])) return true;
    }
    return false;
}

}  // namespace

bool has_jump_through(void* const* slot, const link_map& object) {
    struct Search {
        void* const* slot;
        const link_map& object;
    } search{slot, object};
    const auto visit = [](dl_phdr_info* info, std::size_t /*size*/, void* argument) {
        const Search& wanted = *static_cast<Search*>(argument);
        if (info->dlpi_addr != wanted.object.l_addr) return 0;
        for (const ElfW(Phdr) & segment : std::span(info->dlpi_phdr, info->dlpi_phnum)) {
            if (segment.p_type != PT_LOAD || (segment.p_flags & (PF_X | PF_R)) != (PF_X | PF_R)) continue;
            // NOLINTNEXTLINE(performance-no-int-to-ptr)
            const auto* start = reinterpret_cast<const unsigned char*>(info->dlpi_addr + segment.p_vaddr);
            if (has_jump({start, segment.p_filesz}, wanted.slot)) return 1;
        }
        return 0;
    };
    return slot != nullptr && dl_iterate_phdr(visit, &search) != 0;
}

#else

bool has_jump_through(void* const* /*slot*/, const link_map& /*object*/) { return false; }

#endif

}  // namespace hesstri
