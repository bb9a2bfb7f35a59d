// The arguments that all drivers share.
#pragma once

#include "api/layout.hpp"
#include "reorder/eigenvalues.hpp"

namespace hesstri {

// In every driver's list JOBVR follows JOBVL; N, A, LDA, B and LDB follow each other; and so does all from
// the eigenvalues to LDVR.
template <class T>
struct DriverPositions {
    int jobvl;
    int n;
    int alpha;
    int outputs = 0;  // between LDVR and WORK

    [[nodiscard]] constexpr int beta() const { return alpha + (is_complex<T> ? 1 : 2); }
    [[nodiscard]] constexpr int left() const { return beta() + 1; }
    [[nodiscard]] constexpr int right() const { return beta() + 3; }
    [[nodiscard]] constexpr int output(int number) const { return beta() + 5 + number; }
    [[nodiscard]] constexpr int lwork() const { return output(outputs) + 1; }
};

// `left` and `right` are VL and VR, or VSL and VSR.
template <class T>
struct DriverArguments {
    char jobvl;
    char jobvr;
    Index n;
    T* a;
    Index lda;
    T* b;
    Index ldb;
    Eigenvalues<T> values;
    T* left;
    Index ldleft;
    T* right;
    Index ldright;

    // `bad_option` is the position of the first bad one between JOBVR and N, or 0.
    [[nodiscard]] int first_bad(DriverPositions<T> at, int bad_option = 0) const {
        const Index least = std::max<Index>(1, n);
        if (!is_one_of(jobvl, "NV")) return at.jobvl;
        if (!is_one_of(jobvr, "NV")) return at.jobvl + 1;
        if (bad_option != 0) return bad_option;
        if (n < 0) return at.n;
        if (lda < least) return at.n + 2;
        if (ldb < least) return at.n + 4;
        if (ldleft < (is_job(jobvl, 'V') ? least : 1)) return at.left() + 1;
        if (ldright < (is_job(jobvr, 'V') ? least : 1)) return at.right() + 1;
        return 0;
    }

    [[nodiscard]] Pencil<T> pencil() const {
        return pencil_from(n, a, lda, b, ldb, as_comp(jobvl), left, ldleft, as_comp(jobvr), right, ldright,
                           {0, n});
    }

    [[nodiscard]] Index largest_ld() const { return std::max({lda, ldb, ldleft, ldright}); }

    // Returns 0, or the result for a bad call from C. `others` are the pointers that only this driver has.
    [[nodiscard]] int check(const Invocation& call, int layout, DriverPositions<T> at, int bad,
                            std::initializer_list<Pointer> others) const {
        using Matrix = Operand<T>;
        if (const int result = check_from_c<T>(call, layout, bad, {}, others); result != 0) return result;
        return check_from_c<T>(
            call, layout, 0,
            {Matrix::square(at.n + 1, a, n, lda, n), Matrix::square(at.n + 3, b, n, ldb, n),
             Matrix::factor(at.left(), as_comp(jobvl), left, n, ldleft),
             Matrix::factor(at.right(), as_comp(jobvr), right, n, ldright)},
            {{at.alpha, values.alpha, n > 0},
             {at.alpha + 1, values.imaginary, n > 0 && !is_complex<T>},
             {at.beta(), values.beta, n > 0}});
    }

    // Returns body(work) on column-major matrices, with so many entries of work.
    template <class Body>
    [[nodiscard]] Index run_by_columns(int layout, Index entries, Body body) const {
        const Workspace room({}, (entries + 1) * Index{sizeof(T)});
        if (room.memory() == nullptr) return no_work_memory;
        const Pencil<T> all = pencil();
        for (const MatrixView<T> m : {all.a, all.b}) {
            if (layout == row_major) transpose_in_place(m);
        }
        const Index result = body(static_cast<T*>(room.memory()));
        for (const MatrixView<T> m : {all.a, all.b, all.q, all.z}) {
            if (layout == row_major && !m.empty()) transpose_in_place(m);
        }
        return result;
    }

private:
    // A driver's 'V' sets the matrix, as COMPQ = 'I' does.
    static constexpr char as_comp(char job) { return is_job(job, 'V') ? 'I' : 'N'; }
};

}  // namespace hesstri
