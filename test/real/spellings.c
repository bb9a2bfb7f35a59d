/* Calls the replaced routines by MKL's names, with SUFFIX after each. The pencil has the eigenvalues 1, 2,
 * 3, 4. */
#include <complex.h>
#include <string.h>

#include "support/host.h"

/* Each argument has its type already, so one declaration without parameters serves all the routines. */
#if defined(__clang__) && __clang_major__ >= 15
#pragma clang diagnostic ignored "-Wdeprecated-non-prototype"
#endif

#ifndef SUFFIX
#define SUFFIX
#endif
#define JOINED(first, second, third) first##second##third
#define SPELT(first, second, third) JOINED(first, second, third)
#define NAME(name) SPELT(name, SUFFIX, )

typedef INTEGER Integer;
typedef double complex Complex;
enum { order = 4, room = 400, by_rows = 101, by_columns = 102 };
static const Integer n = order;
static const Integer one = 1;
static const Integer lwork = room;
static const Integer second_and_last[order] = {0, 1, 0, 1};

/* The integer after each output shows a write of the wrong width. */
static Integer info[2];
static Integer count[2];

/* The entries of a complex matrix are those of a real one, with a zero after each. */
static double a[2 * order * order];
static double b[2 * order * order];
static double q[2 * order * order];
static double z[2 * order * order];
static double alpha[2 * order];
static double imaginary[order];
static double beta[2 * order];
static double work[2 * room];
static double reals[room];
static double figures[room];
static Integer integers[room];
static int step;

static double* entry(double* m, int layout, int i, int j) {
    return m + (long)step * (layout == by_rows ? i * order + j : i + j * order);
}

static void start(int parts, int layout) {
    step = parts;
    memset(a, 0, sizeof a);
    memset(b, 0, sizeof b);
    memset(alpha, 0, sizeof alpha);
    info[0] = info[1] = count[0] = count[1] = -7;
    for (int j = 0; j < order; ++j) {
        for (int i = 0; i <= j; ++i) *entry(a, layout, i, j) = i == j ? j + 1 : 0.5;
        *entry(b, layout, j, j) = 1;
    }
    memcpy(q, b, sizeof q);
    memcpy(z, b, sizeof z);
}

static void require_values(double first) {
    double product = 1;
    for (long j = 0; j < order; ++j) product *= alpha[step * j] / beta[step * j];
    REQUIRE(fabs(product - 24) < 1e-12 && (first == 0 || fabs(alpha[0] / beta[0] - first) < 1e-12));
}

typedef void Fortran();
Fortran NAME(dggev), NAME(DGGEV), SPELT(dggev, SUFFIX, _), NAME(dtgsen), NAME(DTGSEN),
    SPELT(dtgsen, SUFFIX, _);

static void call_from_fortran(Fortran* ggev, Fortran* tgsen) {
    const Integer zero = 0;
    start(1, by_columns);
    ggev("N", "V", &n, a, &n, b, &n, alpha, imaginary, beta, q, &n, z, &n, work, &lwork, info, (size_t)1,
         (size_t)1);
    REQUIRE(info[0] == 0 && info[1] == -7);
    require_values(0);
    start(1, by_columns);
    tgsen(&zero, &one, &one, second_and_last, &n, a, &n, b, &n, alpha, imaginary, beta, q, &n, z, &n, count,
          reals, reals, reals, work, &lwork, integers, &lwork, info);
    REQUIRE(info[0] == 0 && info[1] == -7 && count[0] == 2 && count[1] == -7);
    require_values(2);
}

static Integer is_three_in_d(const double* real, const double* unused, const double* scale) {
    return fabs(*real / *scale - 3) < 0.1 && *unused == 0;
}
static Integer is_three_in_z(const Complex* value, const Complex* scale) {
    return cabs(*value / *scale - 3) < 0.1;
}

/* Calls a routine of LAPACKE, or its form with these further arguments. */
#define LIST(...) __VA_ARGS__
#define CALL(routine, more, ...)                                                          \
    do {                                                                                  \
        Integer NAME(LAPACKE_##routine)(), NAME(LAPACKE_##routine##_work)();              \
        start(parts, layout);                                                             \
        REQUIRE((has_work ? NAME(LAPACKE_##routine##_work)(layout, __VA_ARGS__ LIST more) \
                          : NAME(LAPACKE_##routine)(layout, __VA_ARGS__)) == 0);          \
    } while (0)
#define PENCIL a, n, b, n
#define FACTORS q, n, z, n

static void require_moved_down(int layout) {
    REQUIRE(fabs(*entry(a, layout, 2, 2) / *entry(b, layout, 2, 2) - 1) < 1e-12 &&
            *entry(a, layout, 3, 0) == 0);
}

/* That of the eigenvalue 2 is (1/2, 1, 0, 0). */
static void require_vector(int layout) {
    REQUIRE(count[0] == order && count[1] == -7 && fabs(*entry(z, layout, 0, 1) - 0.5) < 1e-12);
}

#define CALL_ALL(x, VALUES, RWORK, ROWS, TGEXC_WORK)                                                         \
    CALL(x##ggev, (, work, lwork LIST_##RWORK), 'N', 'V', n, PENCIL, LIST VALUES, FACTORS);                  \
    require_values(0);                                                                                       \
    CALL(x##ggev3, (, work, lwork LIST_##RWORK), 'V', 'N', n, PENCIL, LIST VALUES, FACTORS);                 \
    require_values(0);                                                                                       \
    CALL(x##gges, (, work, lwork LIST_##RWORK, integers), 'V', 'V', 'S', is_three_in_##x, n, PENCIL, count,  \
         LIST VALUES, FACTORS);                                                                              \
    require_values(3);                                                                                       \
    CALL(x##gges3, (, work, lwork LIST_##RWORK, integers), 'V', 'V', 'S', is_three_in_##x, n, PENCIL, count, \
         LIST VALUES, FACTORS);                                                                              \
    REQUIRE(count[0] == 1 && count[1] == -7);                                                                \
    CALL(x##ggevx, (, work, lwork LIST_##RWORK, integers, integers + 80), 'B', 'V', 'V', 'B', n, PENCIL,     \
         LIST VALUES, FACTORS, integers + 90, count, figures, figures + 4, figures + 8, figures + 9,         \
         figures + 12, figures + 16);                                                                        \
    require_values(0);                                                                                       \
    CALL(x##ggesx, (, work, lwork LIST_##RWORK, integers, lwork, integers + 99), 'V', 'V', 'S',              \
         is_three_in_##x, 'B', n, PENCIL, count, LIST VALUES, FACTORS, figures, figures + 2);                \
    require_values(3);                                                                                       \
    CALL(x##tgsna, (, work, lwork, integers), 'B', 'A', second_and_last, n, PENCIL, FACTORS, reals,          \
         reals + 4, n, count);                                                                               \
    REQUIRE(count[0] == order && count[1] == -7 && fabs(reals[1] * reals[1] - 5) < 1e-12);                   \
    CALL(x##gghrd, (), 'I', 'V', n, one, n, PENCIL, FACTORS);                                                \
    CALL(x##gghd3, (, work, lwork), 'I', 'V', n, one, n, PENCIL, FACTORS);                                   \
    CALL(x##hgeqz, (, work, lwork LIST_##RWORK), 'S', 'V', 'V', n, one, n, PENCIL, LIST VALUES, FACTORS);    \
    require_values(1);                                                                                       \
    CALL(x##tgevc, (, work LIST_##RWORK), 'R', 'A', second_and_last, n, PENCIL, FACTORS, n, count);          \
    require_vector(layout);                                                                                  \
    CALL(x##tgsen, (, work, lwork, integers, lwork), one, one, one, second_and_last, n, PENCIL, LIST VALUES, \
         FACTORS, count, reals, reals + 1, reals + 2);                                                       \
    require_values(2);                                                                                       \
    CALL(x##tgexc, TGEXC_WORK, one, one, n, PENCIL, FACTORS, LIST ROWS);                                     \
    require_moved_down(layout)
#define LIST_NONE
#define LIST_REALS , reals

static void call_real(int layout, int has_work) {
    const int parts = 1;
    Integer rows[2] = {1, 3};
    CALL_ALL(d, (alpha, imaginary, beta), NONE, (rows, rows + 1), (, work, lwork));
}

static void call_complex(int layout, int has_work) {
    const int parts = 2;
    CALL_ALL(z, (alpha, beta), REALS, (one, n - 1), ());
}

/* What these print and return is MKL's own. */
static void call_badly(void) {
    Integer NAME(LAPACKE_dggev)(), NAME(LAPACKE_dggev_work)();
    start(1, by_columns);
    printf("%d\n", (int)NAME(LAPACKE_dggev_work)(by_columns, 'N', 'V', n, PENCIL, alpha, imaginary, beta,
                                                 FACTORS, work, -one));
    printf("%g\n", work[0]);
    printf("%d\n",
           (int)NAME(LAPACKE_dggev)(by_rows, 'N', 'V', n, a, one, b, n, alpha, imaginary, beta, FACTORS));
    b[1] = NAN;
    printf("%d\n",
           (int)NAME(LAPACKE_dggev)(by_columns, 'N', 'V', n, PENCIL, alpha, imaginary, beta, FACTORS));
}

int main(void) {
    call_from_fortran(NAME(dggev), NAME(dtgsen));
    call_from_fortran(NAME(DGGEV), NAME(DTGSEN));
    call_from_fortran(SPELT(dggev, SUFFIX, _), SPELT(dtgsen, SUFFIX, _));
    for (int form = 0; form < 3; ++form) {
        call_real(form == 0 ? by_rows : by_columns, form == 2);
        call_complex(form == 0 ? by_rows : by_columns, form == 2);
    }
    call_badly();
    puts("all right");
    return 0;
}
