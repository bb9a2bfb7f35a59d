// The C entry points of libhesstri.
#include <cstdlib>

#include "api/own_caller.hpp"
#include "api/settings.hpp"
#include "hesstri.h"

// Null unless the process has LAPACKE, and then nobody can have called LAPACKE_set_nancheck.
extern "C" [[gnu::weak]] int LAPACKE_get_nancheck();  // NOLINT(readability-identifier-naming)

namespace hesstri {
namespace {

bool nan_check_is_on() {
    if (LAPACKE_get_nancheck != nullptr) return LAPACKE_get_nancheck() != 0;
    const char* value = std::getenv("LAPACKE_NANCHECK");
    return value == nullptr || std::strtol(value, nullptr, 10) != 0;
}

template <class T>
struct Operand {
    Argument argument;
    MatrixView<T> stored;  // the transpose, if row-major; has no rows if it is not used
    Index band;            // subdiagonals that are input; negative if nothing is
};

template <class T>
std::array<Operand<T>, 4> operands_of(const Arguments<T>& x) {
    const Index n = x.n;
    const auto factor = [n](Argument argument, char job, T* data, Index ld) {
        const Index order = is_job(job, 'N') ? 0 : n;
        return Operand<T>{argument, {data, order, order, ld}, is_job(job, 'V') ? n : -1};
    };
    return {{{Argument::a, {x.a, n, n, x.lda}, x.band()},
             {Argument::b, {x.b, n, n, x.ldb}, 0},
             factor(Argument::q, x.compq, x.q, x.ldq),
             factor(Argument::z, x.compz, x.z, x.ldz)}};
}

template <class T>
bool has_nan(const Operand<T>& operand, bool row_major) {
    const MatrixView<T> m = operand.stored;
    for (Index j = 0; operand.band >= 0 && j < m.cols; ++j) {
        const Range input = row_major ? Range{std::max<Index>(0, j - operand.band), m.rows}
                                      : Range{0, std::min(m.rows, j + operand.band + 1)};
        if (std::any_of(m.column(j) + input.begin, m.column(j) + input.end, is_nan<T>)) return true;
    }
    return false;
}

template <class T>
int call_from_c(std::string_view name, int layout, const Arguments<T>& arguments) {
    const bool row_major = layout == HESSTRI_ROW_MAJOR;
    if (!row_major && layout != HESSTRI_COL_MAJOR) return reject(arguments.caller, name, 1);
    if (const int bad = first_bad_argument(arguments); bad != 0)
        return reject(arguments.caller, name, bad + 1);
    const std::array<Operand<T>, 4> operands = operands_of(arguments);
    const bool check_nan = nan_check_is_on();
    for (const Operand<T>& operand : operands) {
        const int position = position_of(operand.argument, arguments.routine) + 1;
        if (operand.stored.data == nullptr && !operand.stored.empty())
            return reject(arguments.caller, name, position);
        if (check_nan && has_nan(operand, row_major)) return -position;
    }
    // The matrices are square, so a row-major call needs no buffer.
    for (const Operand<T>& operand : operands) {
        if (row_major && operand.band >= 0) transpose_in_place(operand.stored);
    }
    execute(name, arguments, read_settings(), {});
    for (const Operand<T>& operand : operands) {
        if (row_major) transpose_in_place(operand.stored);
    }
    return 0;
}

}  // namespace
}  // namespace hesstri

#define LEADING int layout, char compq, char compz, hesstri_int n, hesstri_int ilo, hesstri_int ihi
#define MATRICES(T) T *a, hesstri_int lda, T *b, hesstri_int ldb, T *q, hesstri_int ldq, T *z, hesstri_int ldz
#define CALL(name, T, routine, band)                                                                       \
    return hesstri::call_from_c<T>("hesstri_" name, layout,                                                \
                                   {hesstri::Routine::routine, compq, compz, n, ilo, ihi, band, a, lda, b, \
                                    ldb, q, ldq, z, ldz, HESSTRI_OWN_CALLER})

#define DEFINE_ROUTINES(x, T)                                                                                \
    HESSTRI_EXPORT hesstri_int hesstri_##x##gghrd2(LEADING, MATRICES(T)) { CALL(#x "gghrd2", T, whole, 1); } \
    HESSTRI_EXPORT hesstri_int hesstri_##x##gghrr(LEADING, hesstri_int r, MATRICES(T)) {                     \
        CALL(#x "gghrr", T, stage_one, r);                                                                   \
    }                                                                                                        \
    HESSTRI_EXPORT hesstri_int hesstri_##x##ghtrd(LEADING, hesstri_int r, MATRICES(T)) {                     \
        CALL(#x "ghtrd", T, stage_two, r);                                                                   \
    }

DEFINE_ROUTINES(s, float)
DEFINE_ROUTINES(d, double)
DEFINE_ROUTINES(c, std::complex<float>)
DEFINE_ROUTINES(z, std::complex<double>)
