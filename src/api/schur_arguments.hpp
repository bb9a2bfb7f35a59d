// The arguments that xTGSEN2 and xTGEXC2 share.
#pragma once

#include "api/layout.hpp"
#include "update/pencil.hpp"

namespace hesstri {

template <class T>
struct SchurArguments {
    bool wantq;
    bool wantz;
    Index n;
    T* a;
    Index lda;
    T* b;
    Index ldb;
    T* q;
    Index ldq;
    T* z;
    Index ldz;

    // In the routine's list N, A, LDA, B and LDB follow each other, and so do Q, LDQ, Z and LDZ.
    struct Positions {
        int n;
        int q;
    };

    [[nodiscard]] int first_bad(Positions at) const {
        const Index least = std::max<Index>(1, n);
        if (n < 0) return at.n;
        if (lda < least) return at.n + 2;
        if (ldb < least) return at.n + 4;
        if (ldq < (wantq ? least : 1)) return at.q + 1;
        if (ldz < (wantz ? least : 1)) return at.q + 3;
        return 0;
    }

    [[nodiscard]] Pencil<T> pencil() const {
        return {
            {a, n, n, lda}, {b, n, n, ldb}, {q, wantq ? n : 0, n, ldq}, {z, wantz ? n : 0, n, ldz}, {0, n}};
    }

    [[nodiscard]] Index largest_ld() const { return std::max({lda, ldb, ldq, ldz}); }

    template <class Body>
    Index from_c(const Invocation& call, int layout, Positions at, int bad,
                 std::initializer_list<Pointer> pointers, Body body) const {
        using Matrix = Operand<T>;
        return call_from_c<T>(
            call, layout, bad,
            {Matrix::square(at.n + 1, a, n, lda, is_complex<T> ? 0 : 1),
             Matrix::square(at.n + 3, b, n, ldb, 0), Matrix::factor(at.q, wantq ? 'V' : 'N', q, n, ldq),
             Matrix::factor(at.q + 2, wantz ? 'V' : 'N', z, n, ldz)},
            pointers, body);
    }
};

}  // namespace hesstri
