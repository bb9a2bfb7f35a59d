#include "host/elf.hpp"

#include <dlfcn.h>

#include <cstdint>
#include <cstring>
#include <span>

namespace hesstri {
namespace {

using Address = ElfW(Addr);

template <class U>
U* pointer_to(Address address) {
    return reinterpret_cast<U*>(address);  // NOLINT(performance-no-int-to-ptr)
}

class DynamicSection {
public:
    explicit DynamicSection(const link_map& object) : object_(object) {}

    [[nodiscard]] Address value(int tag, int position = 0) const {
        for (const ElfW(Dyn)* entry = object_.l_ld; entry != nullptr && entry->d_tag != DT_NULL; ++entry) {
            if (entry->d_tag == tag && position-- == 0) return entry->d_un.d_val;
        }
        return 0;
    }

    // Some loaders add the object's base to these entries, and others leave that to the reader.
    template <class U>
    [[nodiscard]] const U* table(int tag) const {
        const Address address = value(tag);
        return pointer_to<const U>(address < object_.l_addr ? address + object_.l_addr : address);
    }

    // Null if there is no such entry.
    [[nodiscard]] const char* text(int tag, int position = 0) const {
        const Address offset = value(tag, position);
        return offset != 0 ? table<char>(DT_STRTAB) + offset : nullptr;
    }

private:
    const link_map& object_;
};

// The symbols among which `name` must be, if it is defined. An old hash table just tells their number.
std::span<const ElfW(Sym)> candidates_for(const char* name, const DynamicSection& dynamic) {
    const auto* symbols = dynamic.table<ElfW(Sym)>(DT_SYMTAB);
    if (dynamic.value(DT_GNU_HASH) == 0)
        return {symbols, dynamic.value(DT_HASH) != 0 ? dynamic.table<Elf_Symndx>(DT_HASH)[1] : 0};
    std::uint32_t hash = 5381;
    for (const char* letter = name; *letter != '\0'; ++letter)
        hash = 33 * hash + static_cast<unsigned char>(*letter);
    // Buckets, first hashed symbol, words of the filter, a shift; then the filter, buckets and chains.
    const auto* header = dynamic.table<std::uint32_t>(DT_GNU_HASH);
    const std::uint32_t* buckets = header + 4 + header[2] * (sizeof(Address) / sizeof *header);
    const std::uint32_t first = header[0] > 0 ? buckets[hash % header[0]] : 0;
    if (first == 0) return {};
    const std::uint32_t* chain = buckets + header[0] + (first - header[1]);
    std::size_t count = 1;
    while (chain[count - 1] % 2 == 0) ++count;
    return {symbols + first, count};
}

// The word that the table's first relocation against `name` fills; else null.
template <class Relocation>
void* const* slot_in(const link_map& object, int table_tag, int size_tag, const char* name) {
    const DynamicSection dynamic(object);
    const auto* symbols = dynamic.table<ElfW(Sym)>(DT_SYMTAB);
    const char* names = dynamic.table<char>(DT_STRTAB);
    const std::span table(dynamic.table<Relocation>(table_tag), dynamic.value(size_tag) / sizeof(Relocation));
    for (const Relocation& relocation : table) {
        const Address symbol = relocation.r_info >> (sizeof(Address) == 8 ? 32U : 8U);
        if (symbol != 0 && std::strcmp(names + symbols[symbol].st_name, name) == 0)
            return pointer_to<void* const>(object.l_addr + relocation.r_offset);
    }
    return nullptr;
}

}  // namespace

void* const* slot_of(const char* name, const link_map& object) {
    const bool has_addends = DynamicSection(object).value(DT_PLTREL) == DT_RELA;
    const auto slot = has_addends ? slot_in<ElfW(Rela)> : slot_in<ElfW(Rel)>;
    if (void* const* found = slot(object, DT_JMPREL, DT_PLTRELSZ, name)) return found;
    if (void* const* found = slot_in<ElfW(Rela)>(object, DT_RELA, DT_RELASZ, name)) return found;
    return slot_in<ElfW(Rel)>(object, DT_REL, DT_RELSZ, name);
}

void* definition_in(const link_map& object, const char* name) {
    const DynamicSection dynamic(object);
    const char* names = dynamic.table<char>(DT_STRTAB);
    for (const ElfW(Sym) & symbol : candidates_for(name, dynamic)) {
        if (symbol.st_shndx == SHN_UNDEF || std::strcmp(names + symbol.st_name, name) != 0) continue;
        // Only the loader can tell what an indirect function stands for.
        if (ELF32_ST_TYPE(symbol.st_info) != STT_GNU_IFUNC)
            return pointer_to<void>(object.l_addr + symbol.st_value);
    }
    return nullptr;
}

const char* needed_by(const link_map& object, int position) {
    return DynamicSection(object).text(DT_NEEDED, position);
}

const char* run_path_of(const link_map& object) {
    const char* path = DynamicSection(object).text(DT_RUNPATH);
    return path != nullptr ? path : DynamicSection(object).text(DT_RPATH);
}

bool answers_to(const link_map& object, const char* needed) {
    const char* soname = DynamicSection(object).text(DT_SONAME);
    const char* slash = std::strrchr(object.l_name, '/');
    return (soname != nullptr && std::strcmp(soname, needed) == 0) ||
           std::strcmp(object.l_name, needed) == 0 ||
           (slash != nullptr && std::strcmp(slash + 1, needed) == 0);
}

Reference reference_to(const char* name, const link_map& object) {
    void* const* slot = slot_of(name, object);
    if (slot == nullptr) return {};
    void* target = __atomic_load_n(slot, __ATOMIC_RELAXED);  // another thread may be binding it
    // An unbound slot leads to a stub in the object itself.
    const link_map* owner = object_at(target);
    const bool is_stub = owner == nullptr || (owner == &object && target != definition_in(object, name));
    return {true, is_stub ? nullptr : target};
}

const link_map* object_at(const void* address) {
#ifdef DLFO_STRUCT_HAS_EH_DBASE  // glibc 2.35: takes no lock, and searches no symbols
    dl_find_object found;
    return _dl_find_object(const_cast<void*>(address), &found) == 0 ? found.dlfo_link_map : nullptr;
#else
    Dl_info place{};
    void* object = nullptr;
    return dladdr1(address, &place, &object, RTLD_DL_LINKMAP) != 0 ? static_cast<link_map*>(object) : nullptr;
#endif
}

}  // namespace hesstri
