// libhesstri through its C interface: each algorithm, each kernel set, threads, options, and stopping a call.
#include <pthread.h>

#include <cfenv>
#include <cstdio>
#include <ctime>

#include "core/precisions.hpp"
#include "plain_pencil.hpp"

namespace hesstri::testing {
namespace {

constexpr int by_columns = HESSTRI_COL_MAJOR;

int checks = 0;
int failures = 0;
char precision = ' ';

#define EXPECT(condition, label) expect(condition, __LINE__, #condition, label)

void expect(bool holds, int line, const char* condition, const char* label) {
    ++checks;
    if (!holds)
        std::printf("%d: line %d: expected %s: %c %s\n", ++failures, line, condition, precision, label);
}

// Calls the routine of the pencil's precision, with the layout first.
#define OVERLOAD(name, x, T)                                         \
    template <class... Rest>                                         \
    hesstri_int name(const PlainPencil<T>& /*kind*/, Rest... rest) { \
        return hesstri_##x##name(by_columns, rest...);               \
    }
#define ROUTINE(name)         \
    OVERLOAD(name, s, float)  \
    OVERLOAD(name, d, double) \
    OVERLOAD(name, c, hesstri_complex_float) OVERLOAD(name, z, hesstri_complex_double)
ROUTINE(gghrd2)
ROUTINE(ggev2)
ROUTINE(ggevxx)
ROUTINE(ggevx2)
ROUTINE(ggesx2)

template <class T>
hesstri_int reduce(const PlainPencil<T>& p) {
    return gghrd2(p, 'I', 'I', p.n, 1, p.n, p.a, p.n, p.b, p.n, p.q, p.n, p.z, p.n);
}

template <class T>
hesstri_int solve(const PlainPencil<T>& p) {
    return p.with_values([&](auto... values) {
        return ggev2(p, 'V', 'V', p.n, p.a, p.n, p.b, p.n, values..., p.q, p.n, p.z, p.n);
    });
}

template <class T>
hesstri_int refine(const PlainPencil<T>& p) {
    return p.with_values([&](auto... values) {
        return ggevxx(p, 'V', 'V', 'R', p.n, p.a, p.n, p.b, p.n, values..., p.q, p.n, p.z, p.n, p.reals);
    });
}

template <class T>
hesstri_int judge(const PlainPencil<T>& p) {
    hesstri_int row = 0;
    const auto reals = [&](hesstri_int k) { return p.reals + k * p.n; };
    return p.with_values([&](auto... values) {
        return ggevx2(p, 'B', 'N', 'V', 'B', p.n, p.a, p.n, p.b, p.n, values..., p.q, p.n, p.z, p.n, &row,
                      &row, reals(2), reals(3), reals(4), reals(5), reals(0), reals(1));
    });
}

template <class T, class... Rest>
hesstri_int is_on_the_left(const T* alpha, const Rest*... /*rest*/) {
    return std::real(*alpha) < 0 ? 1 : 0;
}

template <class T>
hesstri_int sort(const PlainPencil<T>& p) {
    hesstri_int count = 0;
    return p.with_values([&]<class... Value>(Value*... values) {
        return ggesx2(p, 'V', 'V', 'S', is_on_the_left<Value...>, 'B', p.n, p.a, p.n, p.b, p.n, &count,
                      values..., p.q, p.n, p.z, p.n, p.reals, p.reals + 2);
    });
}

template <class T>
void each_method_reduces_with_each_kernel_set() {
    const PlainPencil<T> p(153, 0);
    for (const char* kernels : {"sse2", "avx2", "avx512", "neon", "generic"}) {
        if (hesstri_set_option("kernels", kernels) != 0) continue;
        for (const char* method : {"rotations", "two-stage", "two-stage-rotations"}) {
            p.reset();
            EXPECT(hesstri_set_option("method", method) == 0 && reduce(p) == 0 && p.form_ratio(1) < 10,
                   kernels);
        }
        hesstri_set_option("method", nullptr);
        p.reset();
        EXPECT(solve(p) == 0 && p.vector_ratio() < 10, kernels);
    }
    hesstri_set_option("kernels", nullptr);
}

template <class T>
void the_drivers_solve() {
    using R = typename PlainPencil<T>::R;
    for (const hesstri_int n : {1, 7, 40, 210}) {
        const PlainPencil<T> p(n, n / 5);
        EXPECT(refine(p) == 0 && p.is_as_given() && p.vector_ratio() < 10 &&
                   std::count(p.beta, p.beta + n, T{}) == n / 5,
               "refined");
        for (hesstri_int j = 0; j < n; ++j) {
            const R size = std::sqrt(std::norm(p.alpha[j]) + std::norm(p.imaginary[j]));
            EXPECT(p.beta[j] == T{} ||
                       p.reals[j] * std::real(p.beta[j]) < 20 * std::numeric_limits<R>::epsilon() * size,
                   "radius");
        }
        EXPECT(judge(p) == 0 && p.vector_ratio() < 10 && *std::max_element(p.reals + n, p.reals + 2 * n) > 0,
               "conditions");
        const PlainPencil<T> regular(n, 0);
        EXPECT(sort(regular) == 0 && regular.form_ratio(PlainPencil<T>::is_real ? 1 : 0) < 10 &&
                   std::is_partitioned(regular.alpha, regular.alpha + n,
                                       [](T alpha) { return std::real(alpha) < 0; }),
               "sorted");
    }
}

template <class T>
void the_bits_do_not_depend_on_the_threads_in_any_rounding_mode() {
    hesstri_set_option("method", "two-stage-rotations");
    for (const int mode : {FE_UPWARD, FE_TONEAREST}) {
        std::fesetround(mode);
        const PlainPencil<T> one(260, 0);
        const PlainPencil<T> several(260, 0);
        EXPECT(hesstri_set_option("threads", "1") == 0 && solve(one) == 0, "one thread");
        EXPECT(hesstri_set_option("threads", "3") == 0 && solve(several) == 0 && several.has_results_of(one),
               "three threads");
    }
    hesstri_set_option("threads", nullptr);
    hesstri_set_option("method", nullptr);
}

double seconds() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

struct Alarm {
    double seconds;
    int flag = 0;

    static void* ring(void* address) {
        auto& alarm = *static_cast<Alarm*>(address);
        const timespec pause{static_cast<time_t>(alarm.seconds),
                             static_cast<long>(1e9 * std::fmod(alarm.seconds, 1))};
        nanosleep(&pause, nullptr);
        __atomic_store_n(&alarm.flag, 1, __ATOMIC_RELAXED);
        return nullptr;
    }
};

// Whenever the flag comes, the call is either stopped or right.
template <class T>
void a_flag_stops_a_call() {
    const PlainPencil<T> wanted(200, 20);
    const PlainPencil<T> p(200, 20);
    const char* tries = std::getenv("HESSTRI_TEST_STOPS");
    const int count = tries != nullptr ? static_cast<int>(std::strtol(tries, nullptr, 10)) : 4;
    for (const auto routine : {reduce<T>, solve<T>, refine<T>, judge<T>, sort<T>}) {
        wanted.reset();
        const double start = seconds();
        const hesstri_int info = routine(wanted);
        const double whole = seconds() - start;
        for (int k = 0; k < count; ++k) {
            p.reset();
            Alarm alarm{whole * (k + 0.5) / count};
            hesstri_set_stop_flag(&alarm.flag);
            pthread_t thread{};
            pthread_create(&thread, nullptr, Alarm::ring, &alarm);
            const hesstri_int result = routine(p);
            pthread_join(thread, nullptr);
            EXPECT(result == HESSTRI_STOPPED || (result == info && std::equal(p.z, p.alpha, wanted.z)),
                   "at any time");
            p.reset();
            EXPECT(routine(p) == HESSTRI_STOPPED && p.is_as_given(), "before the call");
            hesstri_set_stop_flag(nullptr);
        }
    }
}

template <class T>
void bad_input_is_rejected() {
    const PlainPencil<T> p(5, 0);
    EXPECT(gghrd2(p, 'I', 'I', p.n, 1, p.n, p.a, 4, p.b, p.n, p.q, p.n, p.z, p.n) == -8 && p.is_as_given(),
           "lda");
    p.b[6] = NAN;
    EXPECT(solve(p) == -7, "NaN");
}

void options_belong_to_one_thread() {
    const int usual = hesstri_get_threads();
    EXPECT(hesstri_set_option("colour", "1") == -1 && hesstri_set_option(nullptr, "1") == -1, "name");
    EXPECT(hesstri_set_option("threads", "0") == -2 && hesstri_set_option("method", "fast") == -2, "value");
    EXPECT(hesstri_get_threads() == usual, "after a bad value");
#ifndef HESSTRI_SERIAL
    EXPECT(hesstri_set_option("Threads", "5") == 0 && hesstri_get_threads() == 5, "set");
    int elsewhere = 0;
    pthread_t thread{};
    pthread_create(
        &thread, nullptr,
        [](void* count) -> void* { return *static_cast<int*>(count) = hesstri_get_threads(), nullptr; },
        &elsewhere);
    pthread_join(thread, nullptr);
    EXPECT(elsewhere == usual, "on another thread");
#endif
    EXPECT(hesstri_set_option("threads", nullptr) == 0 && hesstri_get_threads() == usual, "reset");
}

template <class T>
void run_all(char letter) {
    precision = letter;
    each_method_reduces_with_each_kernel_set<T>();
    the_drivers_solve<T>();
    the_bits_do_not_depend_on_the_threads_in_any_rounding_mode<T>();
    a_flag_stops_a_call<T>();
    bad_input_is_rejected<T>();
}

}  // namespace
}  // namespace hesstri::testing

int main() {
    using namespace hesstri::testing;
    options_belong_to_one_thread();
    HESSTRI_IF_S(run_all<float>('s');)
    HESSTRI_IF_D(run_all<double>('d');)
    HESSTRI_IF_C(run_all<hesstri_complex_float>('c');)
    HESSTRI_IF_Z(run_all<hesstri_complex_double>('z');)
    std::printf("%d of %d checks failed\n", failures, checks);
    return failures == 0 ? 0 : 1;
}
