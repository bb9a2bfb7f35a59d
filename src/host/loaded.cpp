// Library, among the objects that are loaded.
//
// dlopen and dlsym will not do. They wait for the loader's main lock, which a thread holds while it
// runs a plugin's constructor, and that constructor may be waiting for our caller.
#include <dlfcn.h>

#include <algorithm>

#include "core/sync.hpp"
#include "host/elf.hpp"
#include "host/files.hpp"
#include "host/guards.hpp"
#include "host/jumps.hpp"
#include "host/library.hpp"

// A program exports its own XERBLA only if some library that it links refers to one.
extern "C" [[gnu::weak]] void xerbla_();

namespace hesstri {
namespace {

[[gnu::used]] void (*const exported_xerbla)() = xerbla_;

using Object = const link_map*;

Object as_object(const void* object) { return static_cast<Object>(object); }
Object this_library() { return object_at(&exported_xerbla); }

Object first_object() {
    Object object = this_library();
    while (object->l_prev != nullptr) object = object->l_prev;
    return object;
}

constinit Mutex search_mutex;
constinit std::uint64_t current_generation = 0;  // under that mutex

void watch_forks() {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, [] {
        pthread_atfork([] { search_mutex.lock(); }, [] { search_mutex.unlock(); },
                       [] { search_mutex.reset(); });
    });
}

// Runs the search while no object comes or goes. dl_iterate_phdr holds a lock for just that, which a
// child of fork() must not inherit.
template <class Search>
auto while_list_is_still(Search search) {
    struct Job {
        Search& search;
        decltype(search()) result;
    } job{search, {}};
    const auto run = [](dl_phdr_info* first, std::size_t /*size*/, void* argument) {
        current_generation = first->dlpi_adds + first->dlpi_subs;
        static_cast<Job*>(argument)->result = static_cast<Job*>(argument)->search();
        return 1;
    };
    watch_forks();
    search_mutex.lock();
    dl_iterate_phdr(run, &job);
    search_mutex.unlock();
    return job.result;
}

// A name to look for.
struct Query {
    const char* name;
    bool skips_drop_ins = false;

    bool operator()(const link_map& object) const {
        return definition_in(object, name) != nullptr &&
               !(skips_drop_ins &&
                 (&object == this_library() || answers_to(object, "libhesstri_lapack.so.0") ||
                  answers_to(object, "libhesstri64_lapack.so.0")));
    }
    [[nodiscard]] void* in(Object owner) const {
        return owner != nullptr ? definition_in(*owner, name) : nullptr;
    }
};

// In the order of loading.
template <class Predicate>
Object find_object(Predicate predicate) {
    Object object = first_object();
    while (object != nullptr && !predicate(*object)) object = object->l_next;
    return object;
}

// The loader knows a file that it has already under another name, as when conda makes libblas.so.3 and
// liblapack.so.3 links to one. It keeps that second name to itself, so we ask the file system, and remember.
Object dependency_of(const link_map& user, const char* name) {
    if (const Object named = find_object([=](const link_map& object) { return answers_to(object, name); }))
        return named;
    struct Alias {
        const char* name;  // in the user's own table
        std::uint64_t generation;
        Object object;
    };
    static constinit std::array<Alias, 61> known{};
    Alias& alias = known[reinterpret_cast<std::uintptr_t>(name) % known.size()];
    if (alias.name != name || alias.generation != current_generation) {
        const std::optional<FileId> searched = search_for_file(name, user);
        const auto is_that_file = [&](const link_map& object) {
            const std::optional<FileId> own = file_at(object.l_name);
            return own && own == (searched ? searched : file_beside(object, name));
        };
        alias = {name, current_generation, find_object(is_that_file)};
    }
    return alias.object;
}

// An object and all that it depends on, breadth first, as the loader searches them.
class Tree {
public:
    explicit Tree(Object root) : members_{root} {}

    // Grows only as far as it has to.
    template <class Predicate>
    Object find(Predicate predicate) {
        for (std::size_t i = 0; i < size_; ++i) {
            if (predicate(*members_[i])) return members_[i];
            for (int k = 0; const char* name = needed_by(*members_[i], k); ++k)
                add(dependency_of(*members_[i], name));
        }
        return nullptr;
    }

    bool holds(Object wanted) {
        return find([=](const link_map& object) { return &object == wanted; }) != nullptr;
    }

    void* definition(const Query& query) { return query.in(find(query)); }

private:
    void add(Object object) {
        const bool is_new =
            object != nullptr && std::count(members_.begin(), members_.begin() + size_, object) == 0;
        if (is_new && size_ < members_.size()) members_[size_++] = object;
    }

    std::array<Object, 512> members_;
    std::size_t size_ = 1;
};

// What was loaded at the start lies at the head of the list, in the order of search. Preloads come
// right after the program, and so before the last of its own dependencies.
void* global_definition(const Query& query) {
    const Object owner = find_object(query);
    const auto is_no_earlier = [=](const link_map& member) {
        Object object = owner;
        while (object != nullptr && object != &member) object = object->l_next;
        return object != nullptr;
    };
    return owner != nullptr && Tree(first_object()).find(is_no_earlier) != nullptr ? query.in(owner)
                                                                                   : nullptr;
}

// What a reference would be bound to now. A privately loaded library looks in the program, and then
// in the plugin that brought it in, which is the first object to depend on it.
void* lazy_binding(Object library, const Query& query) {
    if (void* global = global_definition(query)) return global;
    return Tree(find_object([=](const link_map& object) { return Tree(&object).holds(library); }))
        .definition(query);
}

template <class Predicate>
Libraries all_that(Predicate predicate) {
    return while_list_is_still([&] {
        Libraries found;
        for (Object object = first_object(); object != nullptr; object = object->l_next) {
            if (predicate(*object)) found.add(Library::containing(object->l_ld));
        }
        return found;
    });
}

}  // namespace

Library Library::program() { return Library(while_list_is_still(first_object)); }

Library Library::containing(const void* address) { return Library(object_at(address)); }

Library Library::defining(const char* name) {
    return Library(while_list_is_still([=] { return find_object(Query{name}); }));
}

Libraries Library::all_defining(const char* name) {
    return all_that([=](const link_map& object) { return Query{name, true}(object); });
}

// A library that carries its LAPACK counts if it has a jump. A whole LAPACK is long to search, so that comes
// last.
Libraries Library::calling_us(const char* name) {
    const auto search = [=](bool in_whole_lapacks) {
        return all_that([=](const link_map& object) {
            if (object_at(reference_to(name, object).target) != this_library()) return false;
            return definition_in(object, name) == nullptr ||
                   ((in_whole_lapacks || definition_in(object, "ilaver_") == nullptr) &&
                    has_jump_through(slot_of(name, object), object));
        });
    };
    const Libraries found = search(false);
    return found.empty() ? search(true) : found;
}

std::uint64_t Library::generation() {
    return while_list_is_still([] { return current_generation; });
}

// A BLAS may start threads as it loads, and its OpenMP runtime may bind this one to a processor.
Library Library::load(const char* file) {
    const auto find = [=] {
        return find_object([=](const link_map& object) { return answers_to(object, file); });
    };
    if (const Object loaded = while_list_is_still(find)) return Library(loaded);
    const BlockedSignals blocked;
    const KeptAffinity affinity;
    if (dlopen(file, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE) == nullptr) dlerror();
    return Library(while_list_is_still(find));
}

bool Library::is_named(const char* soname) const {
    return object_ != nullptr && answers_to(*as_object(object_), soname);
}

bool Library::defines(const char* name) const {
    return object_ != nullptr && definition_in(*as_object(object_), name) != nullptr;
}

bool Library::jumps_to(const char* name) const {
    return object_ != nullptr && while_list_is_still([&] {
               return has_jump_through(slot_of(name, *as_object(object_)), *as_object(object_));
           });
}

bool Library::depends_on(const Library& other) const {
    return object_ != nullptr &&
           while_list_is_still([&] { return Tree(as_object(object_)).holds(as_object(other.object_)); });
}

bool Library::refers_to(const char* name) const {
    return object_ != nullptr && reference_to(name, *as_object(object_)).exists;
}

void* Library::links(const char* name) const {
    return object_ == nullptr
               ? nullptr
               : while_list_is_still([&] { return Tree(as_object(object_)).definition({name}); });
}

void* Library::offers(const char* name) const {
    if (object_ == nullptr || as_object(object_)->l_prev != nullptr) return links(name);
    return while_list_is_still([=] { return global_definition({name}); });
}

void* Library::calls(const char* name) const {
    if (object_ == nullptr) return nullptr;
    const Reference reference = reference_to(name, *as_object(object_));
    if (reference.target != nullptr) return reference.target;
    void* own = definition_in(*as_object(object_), name);
    if (own != nullptr && !reference.exists) return own;
    return while_list_is_still([&] { return lazy_binding(as_object(object_), {name}); });
}

void* Library::would_call(const char* name) const {
    return object_ == nullptr ? nullptr : while_list_is_still([&] {
        return lazy_binding(as_object(object_), {name, true});
    });
}

}  // namespace hesstri
