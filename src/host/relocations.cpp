#include "host/relocations.hpp"

#include <dlfcn.h>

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

    [[nodiscard]] Address value(int tag) const {
        for (const ElfW(Dyn)* entry = object_.l_ld; entry != nullptr && entry->d_tag != DT_NULL; ++entry) {
            if (entry->d_tag == tag) return entry->d_un.d_val;
        }
        return 0;
    }

    // Some loaders add the object's base to these entries, and others leave that to the reader.
    template <class U>
    [[nodiscard]] const U* table(int tag) const {
        const Address address = value(tag);
        return pointer_to<const U>(address < object_.l_addr ? address + object_.l_addr : address);
    }

private:
    const link_map& object_;
};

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

void* const* slot_of(const char* name, const link_map& object) {
    const bool has_addends = DynamicSection(object).value(DT_PLTREL) == DT_RELA;
    const auto slot = has_addends ? slot_in<ElfW(Rela)> : slot_in<ElfW(Rel)>;
    if (void* const* found = slot(object, DT_JMPREL, DT_PLTRELSZ, name)) return found;
    if (void* const* found = slot_in<ElfW(Rela)>(object, DT_RELA, DT_RELASZ, name)) return found;
    return slot_in<ElfW(Rel)>(object, DT_REL, DT_RELSZ, name);
}

// An unbound slot leads to a stub in the object itself, which no exported symbol names.
bool is_stub(const void* target, const link_map& object) {
    const link_map* owner = object_at(target);
    Dl_info place{};
    return owner == nullptr ||
           (owner == &object && (dladdr(target, &place) == 0 || place.dli_saddr != target));
}

}  // namespace

Reference reference_to(const char* name, const link_map& object) {
    void* const* slot = slot_of(name, object);
    if (slot == nullptr) return {};
    void* target = __atomic_load_n(slot, __ATOMIC_RELAXED);  // another thread may be binding it
    return {true, is_stub(target, object) ? nullptr : target};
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
