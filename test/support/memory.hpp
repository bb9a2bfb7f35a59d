// Watching what a call allocates and touches.
#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <atomic>

#include "core/range.hpp"
#include "support/harness.hpp"

namespace hesstri::testing {

// The linker lets these see this program's calls of malloc and operator new, the library's among them.
inline std::atomic<long> allocations{0};
inline std::atomic<long> failing_allocation{-1};
inline std::atomic<bool> malloc_fails{false};  // the library uses nothing else

// Address space between two pages that may not be touched. It costs only the pages in use.
class Fenced {
public:
    explicit Fenced(Index bytes)
        : page_(sysconf(_SC_PAGESIZE)),
          bytes_(round_up(bytes, page_)),
          base_(static_cast<char*>(mmap(nullptr, bytes_ + 2 * page_, PROT_NONE,
                                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0))) {
        if (base_ == MAP_FAILED || mprotect(base_ + page_, bytes_, PROT_READ | PROT_WRITE) != 0)
            skip("no address space");
    }
    ~Fenced() { munmap(base_, bytes_ + 2 * page_); }
    Fenced(const Fenced&) = delete;
    Fenced& operator=(const Fenced&) = delete;

    template <class T>
    [[nodiscard]] T* first() const {
        return reinterpret_cast<T*>(base_ + page_);
    }
    template <class T>
    [[nodiscard]] T* last(Index count) const {
        return reinterpret_cast<T*>(base_ + page_ + bytes_) - count;
    }

private:
    Index page_;
    Index bytes_;
    char* base_;
};

}  // namespace hesstri::testing
