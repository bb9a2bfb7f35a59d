// Balancing gives small residuals in the balanced pencil. The promise is for the caller's, where an
// eigenvector's errors can grow by as much as the scales differ. So each is checked there, against a copy.
// So are those of a pencil in which the staircase may have neglected too much.
#pragma once

#include "solve/balance.hpp"
#include "solve/inverse_iteration.hpp"
#include "solve/mirror.hpp"
#include "solve/owned.hpp"

namespace hesstri {

template <class T>
class Guard {
public:
    // In ulp. The promise is 10 n, and a pencil that is not balanced gets a few.
    static constexpr double wanted = 4;
    static constexpr double accepted = 5;
    // What the staircase neglects adds up to 3.4 sqrt(n) to a residual. At these orders that is more than the
    // 10 of LAPACK's tests, and more than mend() lets pass.
    static constexpr Range orders_for_staircase{9, 152};

    Guard(Arena& arena, Index n) : a_{arena.take<T>(n * n), n, n, n}, b_{arena.take<T>(n * n), n, n, n} {}

    // At those orders any pencil may need the copy, so the workspace has room for it.
    static Index bytes_in_workspace(Index n) {
        return orders_for_staircase.contains(n) ? Owned<Guard>::bytes_for(n) : 0;
    }

    [[nodiscard]] MatrixView<T> a() const { return a_; }
    [[nodiscard]] MatrixView<T> b() const { return b_; }

    void save(const Pencil<T>& pencil) const {
        copy_matrix(pencil.a, a_);
        copy_matrix(pencil.b, b_);
    }

    void restore(const Pencil<T>& pencil) const {
        copy_matrix(a_, pencil.a);
        copy_matrix(b_, pencil.b);
    }

    // Checks the vectors in Q and Z, and improves those that need it. Returns whether all are good then.
    // Overwrites A and B, and n `flags`.
    bool mend(const Pencil<T>& pencil, const Eigenvalues<T>& values, const PencilSizes& sizes,
              std::int32_t* flags, const Settings& settings, Resources& resources) const {
        const auto n = static_cast<double>(pencil.order());
        const auto mend_side = [&](MatrixView<T> vectors, bool is_left) {
            const Eigenpairs<T> pairs{a_, b_, sizes.units, values, is_left, vectors};
            return find_large_residuals(pairs, wanted + n / 4, flags, resources) == 0 ||
                   (improve_vectors(pairs, flags, {pencil.a, pencil.b}, settings, resources) &&
                    find_large_residuals(pairs, accepted * n, flags, resources) == 0);
        };
        if (!pencil.z.empty() && !mend_side(pencil.z, false)) return false;
        if (pencil.q.empty()) return true;
        take_adjoints();
        const bool is_good = mend_side(pencil.q, true);
        take_adjoints();
        return is_good;
    }

private:
    void take_adjoints() const {
        take_adjoint(a_);
        take_adjoint(b_);
    }

    MatrixView<T> a_;
    MatrixView<T> b_;
};

}  // namespace hesstri
