// The Python package's loop over a stack of pencils. It uses only the C interface.
#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <tuple>

#include "core/precisions.hpp"
#include "hesstri.h"

namespace {

constexpr int no_memory = -1010;

enum class Task : std::int32_t { eigenvectors, schur, reorder, reduce };

// _library.py has the same fields. Matrices are stored by columns, one pencil after the other. Arrays that
// are not wanted are null.
struct Stack {
    void* a;
    void* b;
    void* alpha;  // complex
    void* beta;   // real
    void* left;   // complex if they are eigenvectors
    void* right;
    void* radii;
    const hesstri_int* select;
    hesstri_int* info;
    std::int64_t count;
    std::atomic<std::int64_t> next;  // the first pencil that no thread has taken
    hesstri_int n;
    Task task;
    int threads;  // for each pencil; 0 leaves that to the library
    int stop;
    char precision;
    char refine;
    bool copies;  // a and b are stored by rows, and must not be changed
};

// The routines of one precision, chosen by the type of the first argument.
#define ROUTINES(x, T)                                          \
    template <class... Rest>                                    \
    int ggev(T* /*kind*/, Rest... rest) {                       \
        return hesstri_##x##ggev2(HESSTRI_COL_MAJOR, rest...);  \
    }                                                           \
    template <class... Rest>                                    \
    int ggevxx(T* /*kind*/, Rest... rest) {                     \
        return hesstri_##x##ggevxx(HESSTRI_COL_MAJOR, rest...); \
    }                                                           \
    template <class... Rest>                                    \
    int gges(T* /*kind*/, Rest... rest) {                       \
        return hesstri_##x##gges2(HESSTRI_COL_MAJOR, rest...);  \
    }                                                           \
    template <class... Rest>                                    \
    int tgsen(T* /*kind*/, Rest... rest) {                      \
        return hesstri_##x##tgsen2(HESSTRI_COL_MAJOR, rest...); \
    }                                                           \
    template <class... Rest>                                    \
    int gghrd(T* /*kind*/, Rest... rest) {                      \
        return hesstri_##x##gghrd2(HESSTRI_COL_MAJOR, rest...); \
    }
ROUTINES(s, float)
ROUTINES(d, double)
ROUTINES(c, hesstri_complex_float)
ROUTINES(z, hesstri_complex_double)

template <class T>
class Worker {
    using R = decltype(std::real(T{}));
    using Complex = std::complex<R>;
    static constexpr bool is_real = std::is_same_v<T, R>;

public:
    explicit Worker(Stack& stack)
        : stack_(stack),
          n_(stack.n),
          room_(static_cast<T*>(std::malloc((3 + (stack.copies ? 2 * n_ : 0)) * n_ * sizeof(T))), std::free) {
    }

    // Takes some tens of microseconds of work at a time.
    void run() {
        const std::int64_t step = n_ < 16 ? 8 : 1;
        for (std::int64_t first = 0; (first = stack_.next.fetch_add(step)) < stack_.count;) {
            for (pencil_ = first; pencil_ < std::min(first + step, stack_.count); ++pencil_) {
                stack_.info[pencil_] = room_ ? solve() : no_memory;
                if (stack_.info[pencil_] == HESSTRI_STOPPED) return;
            }
        }
    }

private:
    // This pencil's part of an array with so many entries for each.
    template <class U>
    U* part(void* array, std::int64_t entries) const {
        return array != nullptr ? static_cast<U*>(array) + pencil_ * entries : nullptr;
    }
    static char job(const void* array, char letter) { return array != nullptr ? letter : 'N'; }

    T* by_columns(void* matrices, int number) const {
        T* given = part<T>(matrices, n_ * n_);
        if (!stack_.copies) return given;
        T* copy = room_.get() + (3 + number * n_) * n_;
        for (std::int64_t j = 0; j < n_; ++j) {
            for (std::int64_t i = 0; i < n_; ++i) copy[i + j * n_] = given[j + i * n_];
        }
        return copy;
    }

    int solve() {
        const int info = call();
        if (stack_.task == Task::reduce || info < 0) return info;
        for (std::int64_t j = 0; j < n_; ++j) {
            part<Complex>(stack_.alpha, n_)[j] = alpha(j);
            part<R>(stack_.beta, n_)[j] = std::real(room_.get()[2 * n_ + j]);
        }
        if (stack_.task == Task::eigenvectors && info == 0) finish_eigenpairs();
        return info;
    }

    [[nodiscard]] int call() const {
        T* values = room_.get();
        if constexpr (is_real) {
            return call_with(values, values + n_, values + 2 * n_);
        } else {
            return call_with(values, values + 2 * n_);
        }
    }

    template <class... Values>
    int call_with(Values... values) const {
        const hesstri_int n = stack_.n;
        T* a = by_columns(stack_.a, 0);
        T* b = by_columns(stack_.b, 1);
        const std::int64_t room = n_ * n_ * (is_real && stack_.task == Task::eigenvectors ? 2 : 1);
        T* q = part<T>(stack_.left, room);
        T* z = part<T>(stack_.right, room);
        hesstri_int count = 0;
        if (stack_.task == Task::reduce)
            return gghrd(a, job(q, 'V'), job(z, 'I'), n, 1, n, a, n, b, n, q, n, z, n);
        if (stack_.task == Task::schur)
            return gges(a, 'V', 'V', 'N', nullptr, n, a, n, b, n, &count, values..., q, n, z, n);
        if (stack_.task == Task::reorder)
            return tgsen(a, 0, 1, 1, stack_.select + pencil_ * n_, n, a, n, b, n, values..., q, n, z, n,
                         &count, nullptr, nullptr, nullptr);
        if (stack_.radii == nullptr)
            return ggev(a, job(q, 'V'), job(z, 'V'), n, a, n, b, n, values..., q, n, z, n);
        return ggevxx(a, job(q, 'V'), job(z, 'V'), stack_.refine, n, a, n, b, n, values..., q, n, z, n,
                      part<R>(stack_.radii, n_));
    }

    [[nodiscard]] Complex alpha(std::int64_t j) const {
        if constexpr (is_real) {
            return {room_.get()[j], room_.get()[n_ + j]};
        } else {
            return room_.get()[j];
        }
    }

    // The vectors get length 1, and the two eigenpairs of a real pair become exact conjugates.
    void finish_eigenpairs() const {
        for (std::int64_t j = n_ - 1; j >= 0; --j) {
            const bool is_pair = is_real && alpha(j).imag() < 0;
            if (is_pair) {
                --j;
                part<Complex>(stack_.alpha, n_)[j + 1] = std::conj(alpha(j));
                part<R>(stack_.beta, n_)[j + 1] = part<R>(stack_.beta, n_)[j];
                if (R* radii = part<R>(stack_.radii, n_)) radii[j + 1] = radii[j];
            }
            for (void* vectors : {stack_.left, stack_.right}) {
                if (vectors != nullptr) finish_vector(part<R>(vectors, 2 * n_ * n_), j, is_pair);
            }
        }
    }

    // Real vectors lie in the first half of their room. From the last one on, they can be spread in place.
    void finish_vector(R* all, std::int64_t j, bool is_pair) const {
        const R* from = all + (is_real ? 1 : 2) * j * n_;
        R* to = all + 2 * j * n_;
        double squares = 0;
        for (std::int64_t i = 0; i < (is_real && !is_pair ? 1 : 2) * n_; ++i)
            squares += double{from[i]} * from[i];
        const auto unit = static_cast<R>(1 / std::sqrt(squares));
        if (!is_real) {
            std::transform(from, from + 2 * n_, to, [unit](R x) { return x * unit; });
        } else if (!is_pair) {
            for (std::int64_t i = n_ - 1; i >= 0; --i)
                std::tie(to[2 * i], to[2 * i + 1]) = std::pair{from[i] * unit, R{}};
        } else {
            R* second = to + 2 * n_;
            for (std::int64_t i = 0; i < n_; ++i)
                std::tie(second[2 * i], second[2 * i + 1]) = std::pair{from[i] * unit, -from[n_ + i] * unit};
            for (std::int64_t i = 0; i < n_; ++i)
                std::tie(to[2 * i], to[2 * i + 1]) = std::pair{second[2 * i], -second[2 * i + 1]};
        }
    }

    Stack& stack_;
    std::int64_t n_;
    std::unique_ptr<T, void (*)(void*)> room_;  // for the eigenvalues, and any copies
    std::int64_t pencil_ = 0;
};

}  // namespace

// Several threads may call this with one stack. Each takes pencils until there are none left.
extern "C" [[gnu::visibility("default")]] void hesstri_solve_stack(void* address) {
    Stack& stack = *static_cast<Stack*>(address);
    std::array<char, 16> threads{};
    if (stack.threads > 0) std::snprintf(threads.data(), threads.size(), "%d", stack.threads);
    hesstri_set_option("threads", threads.data());
    hesstri_set_stop_flag(&stack.stop);
    HESSTRI_IF_S(if (stack.precision == 'f') Worker<float>(stack).run();)
    HESSTRI_IF_D(if (stack.precision == 'd') Worker<double>(stack).run();)
    HESSTRI_IF_C(if (stack.precision == 'F') Worker<hesstri_complex_float>(stack).run();)
    HESSTRI_IF_Z(if (stack.precision == 'D') Worker<hesstri_complex_double>(stack).run();)
    hesstri_set_stop_flag(nullptr);
    hesstri_set_option("threads", nullptr);
}
