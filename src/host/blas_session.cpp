#include "host/blas_session.hpp"

#include <algorithm>
#include <utility>

#include "core/sync.hpp"
#include "host/system.hpp"

namespace hesstri {
namespace {

thread_local const Blas* current_blas = nullptr;

// A process-wide thread count that some sessions hold at 1.
struct Hold {
    ThreadControl control;
    int sessions = 0;
    int threads = 0;
    std::array<int, 5> ways{};

    [[nodiscard]] bool has_ways() const { return std::ranges::max(ways) > 0; }

    void lower(const ThreadControl& of) {
        control = of;
        threads = control.get_threads();
        for (std::size_t i = 0; i < ways.size(); ++i)
            ways[i] = control.set_ways != nullptr ? control.get_ways[i]() : 0;
        has_ways() ? control.set_ways(1, 1, 1, 1, 1) : control.set_threads(1);
    }
    void restore() const {
        has_ways() ? control.set_ways(ways[0], ways[1], ways[2], ways[3], ways[4])
                   : control.set_threads(threads);
    }
};

// A BLAS beyond this many in use at once keeps its threads, which costs only time.
constinit std::array<Hold, 8> holds;
constinit Mutex holds_mutex;
constinit Mutex unsafe_blas_mutex;

// A child of fork() inherits none of the threads that are in a session.
void end_sessions_in_child() {
    for (Hold& hold : holds) {
        if (std::exchange(hold.sessions, 0) > 0) hold.restore();
    }
    holds_mutex.reset();
    unsafe_blas_mutex.reset();
}

// The C library drops these handlers when this library is unloaded.
void watch_forks() {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, [] {
        os::call_at_fork([] { holds_mutex.lock(); }, [] { holds_mutex.unlock(); }, end_sessions_in_child);
    });
}

bool has_process_wide_count(const ThreadControl& control) {
    return control.get_threads != nullptr && control.set_threads != nullptr &&
           (control.build == nullptr || control.build() == ThreadControl::pthread_build);
}

Hold* hold_on(const ThreadControl& control) {
    const auto found = std::ranges::find_if(holds, [&](const Hold& hold) {
        return hold.sessions > 0 && hold.control.set_threads == control.set_threads;
    });
    return found != holds.end() ? &*found : nullptr;
}

void take_hold(const ThreadControl& control) {
    holds_mutex.lock();
    if (Hold* hold = hold_on(control)) {
        ++hold->sessions;
    } else if (const auto unused = std::ranges::find(holds, 0, &Hold::sessions); unused != holds.end()) {
        unused->lower(control);
        unused->sessions = 1;
    }
    holds_mutex.unlock();
}

void release_hold(const ThreadControl& control) {
    holds_mutex.lock();
    if (Hold* hold = hold_on(control); hold != nullptr && --hold->sessions == 0) hold->restore();
    holds_mutex.unlock();
}

// BLIS asks for the threads that it wants, whatever the count; with no level allowed, it gets one.
void set_openmp(const ThreadControl& control, int threads, int levels) {
    if (control.omp_get_threads != nullptr && control.omp_set_threads != nullptr)
        control.omp_set_threads(threads);
    if (control.omp_get_levels != nullptr && control.omp_set_levels != nullptr)
        control.omp_set_levels(levels);
}

// Not if an outer session on this thread has.
bool takes_turn(const Blas& blas) {
    return !blas.is_thread_safe() && (current_blas == nullptr || current_blas->is_thread_safe());
}

}  // namespace

BlasSession::Guest::Guest(const BlasSession* session) : blas_(session != nullptr ? session->blas_ : nullptr) {
    if (blas_ == nullptr) return;
    const ThreadControl& control = blas_->control;
    outer_ = std::exchange(current_blas, blas_);
    if (control.omp_get_threads != nullptr) omp_threads_ = control.omp_get_threads();
    if (control.omp_get_levels != nullptr) omp_levels_ = control.omp_get_levels();
    if (control.set_own_threads != nullptr) own_threads_ = control.set_own_threads(1);
    set_openmp(control, 1, 0);
}

BlasSession::Guest::~Guest() {
    if (blas_ == nullptr) return;
    const ThreadControl& control = blas_->control;
    set_openmp(control, omp_threads_, omp_levels_);
    if (control.set_own_threads != nullptr) control.set_own_threads(own_threads_);
    current_blas = outer_;
}

void BlasSession::begin() {
    watch_forks();
    if (takes_turn(*blas_)) unsafe_blas_mutex.lock();
    caller_.emplace(this);
    if (has_process_wide_count(blas_->control)) take_hold(blas_->control);
}

void BlasSession::end() {
    if (has_process_wide_count(blas_->control)) release_hold(blas_->control);
    caller_.reset();
    if (takes_turn(*blas_)) unsafe_blas_mutex.unlock();
}

const Blas& BlasSession::current() { return *current_blas; }

}  // namespace hesstri
