// The routines that the drop-in replaces. Nothing in the library calls these names.
#pragma once

#include "api/entry.hpp"
#include "api/fortran_calls.hpp"
#include "dropin/forward.hpp"

namespace hesstri {

template <bool Wide>
std::optional<bool> fixed_width(const Caller& /*caller*/) {
    return Wide;
}

}  // namespace hesstri

// clang-format off
// So many parameters of type P, or arguments if that is empty.
#define HESSTRI_14(P) P a1, P a2, P a3, P a4, P a5, P a6, P a7, P a8, P a9, P a10, P a11, P a12, P a13, P a14
#define HESSTRI_16(P) HESSTRI_14(P), P a15, P a16
#define HESSTRI_17(P) HESSTRI_16(P), P a17
#define HESSTRI_20(P) HESSTRI_17(P), P a18, P a19, P a20
#define HESSTRI_21(P) HESSTRI_20(P), P a21
#define HESSTRI_24(P) HESSTRI_21(P), P a22, P a23, P a24
#define HESSTRI_25(P) HESSTRI_24(P), P a25
#define HESSTRI_26(P) HESSTRI_25(P), P a26
#define HESSTRI_29(P) HESSTRI_26(P), P a27, P a28, P a29

// The spellings of a routine's symbol.
#define HESSTRI_PLAIN(name, NAME) name##_
#define HESSTRI_SUFFIXED(name, NAME) name##_64_
#define HESSTRI_SCIPY(name, NAME) scipy_##name##_
#define HESSTRI_SCIPY_SUFFIXED(name, NAME) scipy_##name##_64_
#define HESSTRI_LOWER(name, NAME) name
#define HESSTRI_LOWER_SUFFIXED(name, NAME) name##_64
#define HESSTRI_UPPER(name, NAME) NAME
#define HESSTRI_UPPER_SUFFIXED(name, NAME) NAME##_64

#define HESSTRI_QUOTE(text) #text
#define HESSTRI_TEXT_OF(symbol) HESSTRI_QUOTE(symbol)

#define HESSTRI_SYMBOL(name, NAME, needs, COUNT, call, SPELL, prefix, suffix, WIDTH, LINKAGE)               \
    LINKAGE void SPELL(name, NAME)(COUNT(void*)) {                                                         \
        hesstri::enter({#NAME, hesstri::Replace::needs, WIDTH},                                            \
                       {.code = __builtin_return_address(0), .symbol = HESSTRI_TEXT_OF(SPELL(name, NAME)), \
                        .naming = {prefix, suffix}, .routine = #name "_"},                                 \
                       hesstri::call, COUNT());                                                            \
    }

// Defines them all. The arguments are a spelling, the prefix and suffix of that LAPACK's Naming, a FindWidth,
// and the linkage.
#define HESSTRI_REPLACE(...) \
    HESSTRI_IF_S( \
        HESSTRI_SYMBOL(sgghd3, SGGHD3, reduction, HESSTRI_16, SCalls::gghd3, __VA_ARGS__) \
        HESSTRI_SYMBOL(sgghrd, SGGHRD, reduction, HESSTRI_14, SCalls::gghrd, __VA_ARGS__) \
        HESSTRI_SYMBOL(shgeqz, SHGEQZ, all, HESSTRI_20, SCalls::hgeqz, __VA_ARGS__) \
        HESSTRI_SYMBOL(slaqz0, SLAQZ0, all, HESSTRI_21, SCalls::laqz0, __VA_ARGS__) \
        HESSTRI_SYMBOL(stgevc, STGEVC, all, HESSTRI_16, SCalls::tgevc, __VA_ARGS__) \
        HESSTRI_SYMBOL(stgsen, STGSEN, all, HESSTRI_25, SCalls::tgsen, __VA_ARGS__) \
        HESSTRI_SYMBOL(stgexc, STGEXC, all, HESSTRI_16, SCalls::tgexc, __VA_ARGS__) \
        HESSTRI_SYMBOL(sggev, SGGEV, all, HESSTRI_17, SCalls::ggev, __VA_ARGS__) \
        HESSTRI_SYMBOL(sggev3, SGGEV3, all, HESSTRI_17, SCalls::ggev, __VA_ARGS__) \
        HESSTRI_SYMBOL(sgges, SGGES, all, HESSTRI_21, SCalls::gges<true>, __VA_ARGS__) \
        HESSTRI_SYMBOL(sgges3, SGGES3, all, HESSTRI_21, SCalls::gges<false>, __VA_ARGS__) \
        HESSTRI_SYMBOL(sggevx, SGGEVX, all, HESSTRI_29, SCalls::ggevx, __VA_ARGS__) \
        HESSTRI_SYMBOL(sggesx, SGGESX, all, HESSTRI_26, SCalls::ggesx, __VA_ARGS__) \
        HESSTRI_SYMBOL(stgsna, STGSNA, all, HESSTRI_20, SCalls::tgsna, __VA_ARGS__)) \
    HESSTRI_IF_D( \
        HESSTRI_SYMBOL(dgghd3, DGGHD3, reduction, HESSTRI_16, DCalls::gghd3, __VA_ARGS__) \
        HESSTRI_SYMBOL(dgghrd, DGGHRD, reduction, HESSTRI_14, DCalls::gghrd, __VA_ARGS__) \
        HESSTRI_SYMBOL(dhgeqz, DHGEQZ, all, HESSTRI_20, DCalls::hgeqz, __VA_ARGS__) \
        HESSTRI_SYMBOL(dlaqz0, DLAQZ0, all, HESSTRI_21, DCalls::laqz0, __VA_ARGS__) \
        HESSTRI_SYMBOL(dtgevc, DTGEVC, all, HESSTRI_16, DCalls::tgevc, __VA_ARGS__) \
        HESSTRI_SYMBOL(dtgsen, DTGSEN, all, HESSTRI_25, DCalls::tgsen, __VA_ARGS__) \
        HESSTRI_SYMBOL(dtgexc, DTGEXC, all, HESSTRI_16, DCalls::tgexc, __VA_ARGS__) \
        HESSTRI_SYMBOL(dggev, DGGEV, all, HESSTRI_17, DCalls::ggev, __VA_ARGS__) \
        HESSTRI_SYMBOL(dggev3, DGGEV3, all, HESSTRI_17, DCalls::ggev, __VA_ARGS__) \
        HESSTRI_SYMBOL(dgges, DGGES, all, HESSTRI_21, DCalls::gges<true>, __VA_ARGS__) \
        HESSTRI_SYMBOL(dgges3, DGGES3, all, HESSTRI_21, DCalls::gges<false>, __VA_ARGS__) \
        HESSTRI_SYMBOL(dggevx, DGGEVX, all, HESSTRI_29, DCalls::ggevx, __VA_ARGS__) \
        HESSTRI_SYMBOL(dggesx, DGGESX, all, HESSTRI_26, DCalls::ggesx, __VA_ARGS__) \
        HESSTRI_SYMBOL(dtgsna, DTGSNA, all, HESSTRI_20, DCalls::tgsna, __VA_ARGS__)) \
    HESSTRI_IF_C( \
        HESSTRI_SYMBOL(cgghd3, CGGHD3, reduction, HESSTRI_16, CCalls::gghd3, __VA_ARGS__) \
        HESSTRI_SYMBOL(cgghrd, CGGHRD, reduction, HESSTRI_14, CCalls::gghrd, __VA_ARGS__) \
        HESSTRI_SYMBOL(chgeqz, CHGEQZ, all, HESSTRI_20, CCalls::hgeqz, __VA_ARGS__) \
        HESSTRI_SYMBOL(claqz0, CLAQZ0, all, HESSTRI_21, CCalls::laqz0, __VA_ARGS__) \
        HESSTRI_SYMBOL(ctgevc, CTGEVC, all, HESSTRI_17, CCalls::tgevc, __VA_ARGS__) \
        HESSTRI_SYMBOL(ctgsen, CTGSEN, all, HESSTRI_24, CCalls::tgsen, __VA_ARGS__) \
        HESSTRI_SYMBOL(ctgexc, CTGEXC, all, HESSTRI_14, CCalls::tgexc, __VA_ARGS__) \
        HESSTRI_SYMBOL(cggev, CGGEV, all, HESSTRI_17, CCalls::ggev, __VA_ARGS__) \
        HESSTRI_SYMBOL(cggev3, CGGEV3, all, HESSTRI_17, CCalls::ggev, __VA_ARGS__) \
        HESSTRI_SYMBOL(cgges, CGGES, all, HESSTRI_21, CCalls::gges<true>, __VA_ARGS__) \
        HESSTRI_SYMBOL(cgges3, CGGES3, all, HESSTRI_21, CCalls::gges<false>, __VA_ARGS__) \
        HESSTRI_SYMBOL(cggevx, CGGEVX, all, HESSTRI_29, CCalls::ggevx, __VA_ARGS__) \
        HESSTRI_SYMBOL(cggesx, CGGESX, all, HESSTRI_26, CCalls::ggesx, __VA_ARGS__) \
        HESSTRI_SYMBOL(ctgsna, CTGSNA, all, HESSTRI_20, CCalls::tgsna, __VA_ARGS__)) \
    HESSTRI_IF_Z( \
        HESSTRI_SYMBOL(zgghd3, ZGGHD3, reduction, HESSTRI_16, ZCalls::gghd3, __VA_ARGS__) \
        HESSTRI_SYMBOL(zgghrd, ZGGHRD, reduction, HESSTRI_14, ZCalls::gghrd, __VA_ARGS__) \
        HESSTRI_SYMBOL(zhgeqz, ZHGEQZ, all, HESSTRI_20, ZCalls::hgeqz, __VA_ARGS__) \
        HESSTRI_SYMBOL(zlaqz0, ZLAQZ0, all, HESSTRI_21, ZCalls::laqz0, __VA_ARGS__) \
        HESSTRI_SYMBOL(ztgevc, ZTGEVC, all, HESSTRI_17, ZCalls::tgevc, __VA_ARGS__) \
        HESSTRI_SYMBOL(ztgsen, ZTGSEN, all, HESSTRI_24, ZCalls::tgsen, __VA_ARGS__) \
        HESSTRI_SYMBOL(ztgexc, ZTGEXC, all, HESSTRI_14, ZCalls::tgexc, __VA_ARGS__) \
        HESSTRI_SYMBOL(zggev, ZGGEV, all, HESSTRI_17, ZCalls::ggev, __VA_ARGS__) \
        HESSTRI_SYMBOL(zggev3, ZGGEV3, all, HESSTRI_17, ZCalls::ggev, __VA_ARGS__) \
        HESSTRI_SYMBOL(zgges, ZGGES, all, HESSTRI_21, ZCalls::gges<true>, __VA_ARGS__) \
        HESSTRI_SYMBOL(zgges3, ZGGES3, all, HESSTRI_21, ZCalls::gges<false>, __VA_ARGS__) \
        HESSTRI_SYMBOL(zggevx, ZGGEVX, all, HESSTRI_29, ZCalls::ggevx, __VA_ARGS__) \
        HESSTRI_SYMBOL(zggesx, ZGGESX, all, HESSTRI_26, ZCalls::ggesx, __VA_ARGS__) \
        HESSTRI_SYMBOL(ztgsna, ZTGSNA, all, HESSTRI_20, ZCalls::tgsna, __VA_ARGS__))
// clang-format on
