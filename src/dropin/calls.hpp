// What the drop-in does for each routine that it replaces. The arguments are LAPACK's, with integers of the
// caller's width.
#pragma once

#include "api/phase_entries.hpp"

namespace hesstri::dropin {

#define HESSTRI_CALL(name, parameters, ...)                                  \
    inline void name(Invocation& call, HESSTRI_LIST parameters void* info) { \
        const Caller& caller = call.caller;                                  \
        store_integer(caller, info, __VA_ARGS__);                            \
    }
#define HESSTRI_LIST(...) __VA_ARGS__

// clang-format off
#define HESSTRI_CALLS(x, T, FIELD)                                                                           \
    HESSTRI_CALL(x##gghd3, (HESSTRI_LEADING_PARAMETERS(void), HESSTRI_MATRIX_PARAMETERS(void, T),           \
                            T* work, const void* lwork,),                                                    \
                 call_with_workspace<T>(call.name, HESSTRI_ARGUMENTS(whole, 1), work, HESSTRI_LOAD(lwork),   \
                                        call.settings))                                                      \
    HESSTRI_CALL(x##gghrd, (HESSTRI_LEADING_PARAMETERS(void), HESSTRI_MATRIX_PARAMETERS(void, T),),         \
                 call_without_workspace<T>(call.name, HESSTRI_ARGUMENTS(whole, 1), call.settings))          \
    HESSTRI_CALL(x##hgeqz, (HESSTRI_HGEQZ_PARAMETERS(void, T, FIELD)), HESSTRI_HGEQZ_CALL(T, FIELD, false))  \
    HESSTRI_CALL(x##laqz0, (HESSTRI_HGEQZ_PARAMETERS(void, T, FIELD) const void* /*rec*/,),                  \
                 HESSTRI_HGEQZ_CALL(T, FIELD, true))                                                         \
    HESSTRI_CALL(x##tgevc, (HESSTRI_TGEVC_PARAMETERS(void, T, FIELD)), HESSTRI_TGEVC_CALL(T, FIELD))         \
    HESSTRI_CALL(x##tgsen, (HESSTRI_TGSEN_PARAMETERS(void, T, FIELD)), HESSTRI_TGSEN_CALL(T, FIELD))         \
    HESSTRI_CALL(x##tgexc, (HESSTRI_TGEXC_PARAMETERS(void, T, FIELD)), HESSTRI_TGEXC_CALL(T, FIELD))         \
    HESSTRI_CALL(x##ggev, (HESSTRI_GGEV_PARAMETERS(void, T, FIELD)), HESSTRI_GGEV_CALL(T, FIELD))            \
    HESSTRI_CALL(x##ggev3, (HESSTRI_GGEV_PARAMETERS(void, T, FIELD)), HESSTRI_GGEV_CALL(T, FIELD))           \
    HESSTRI_CALL(x##gges, (HESSTRI_GGES_PARAMETERS(void, T, FIELD, void*)), HESSTRI_GGES_CALL(T, FIELD, true)) \
    HESSTRI_CALL(x##gges3, (HESSTRI_GGES_PARAMETERS(void, T, FIELD, void*)), HESSTRI_GGES_CALL(T, FIELD, false))
// clang-format on

HESSTRI_CALLS(s, float, REAL)
HESSTRI_CALLS(d, double, REAL)
HESSTRI_CALLS(c, std::complex<float>, COMPLEX)
HESSTRI_CALLS(z, std::complex<double>, COMPLEX)

}  // namespace hesstri::dropin
