// What the tests of the drivers share.
#pragma once

#include "solve/checks.hpp"
#include "support/harness.hpp"
#include "support/memory.hpp"
#include "support/ratios.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {

template <class T>
Schur<T> start(const Pair<T>& pencil, Index padding = 0) {
    const auto padded = [&](const Matrix<T>& m, Index more) {
        return Matrix<T>::copy_of(m.view(), padding * more, T{padding_mark});
    };
    return Schur<T>({padded(pencil.a, 1), padded(pencil.b, 2), padded(pencil.a, 3), padded(pencil.a, 4)});
}

// So many eigenvalues at each end can be isolated. Its rows and columns are then shuffled.
template <class T>
Pair<T> shuffled(Pair<T> pencil, Index isolated, Random& random) {
    const Index n = pencil.a.order();
    for (Index j = 0; j < n; ++j) {
        for (Index i = j + 1; i < n; ++i) {
            if (j < isolated || i >= n - isolated) pencil.a(i, j) = pencil.b(i, j) = 0;
        }
    }
    for (Index i = 1; i < n; ++i) {
        const std::array<Index, 2> other{random.between(0, i), random.between(0, i)};
        for (const Matrix<T>* m : {&pencil.a, &pencil.b}) {
            swap_rows(m->view(), i, other[0]);
            if (other[1] != i) swap_columns(m->view(), i, other[1]);
        }
    }
    return pencil;
}

template <class T>
Pair<T> in_mixed_units(Pair<T> pencil, Index largest_exponent, Random& random) {
    const auto unit = [&] {
        return T{
            std::ldexp(Real<T>{1}, static_cast<int>(random.between(-largest_exponent, largest_exponent)))};
    };
    for (Index k = 0; k < pencil.a.order(); ++k) {
        const std::array<T, 2> units{unit(), unit()};
        for (const Matrix<T>* m : {&pencil.a, &pencil.b}) {
            scale_matrix(m->view().row_slice({k, k + 1}), units[0]);
            scale_matrix(m->view().column_slice({k, k + 1}), units[1]);
        }
    }
    return pencil;
}

// Every entry has a size of its own, so no scaling suits the vectors.
template <class T>
Pair<T> wild_pencil(Index n, Random& random) {
    Pair<T> pencil{Matrix<T>(n), Matrix<T>(n)};
    const double share = random.pick(std::array{2.0 / static_cast<double>(n), 0.5, 1.0});
    for (Matrix<T>* m : {&pencil.a, &pencil.b}) {
        for (Index j = 0; j < n; ++j) {
            for (Index i = 0; i < n; ++i) {
                if (i == j || random.uniform() < share)
                    (*m)(i, j) =
                        random.normal<T>() * static_cast<Real<T>>(std::pow(ulp<T>, random.uniform()));
            }
        }
    }
    return in_mixed_units(pencil, random.between(0, 20), random);
}

template <class T, class Arguments>
Int call(Way way, Schur<T>& s, const Arguments& x) {
    const auto turn = [&] {
        for (const Matrix<T>* m : {&s.a, &s.b, &s.q, &s.z, &s.left, &s.right}) {
            if (way == Way::row_major) transpose_in_place(m->view());
        }
    };
    turn();
    const Int info = Solver<T>(way)(x);
    turn();
    return info;
}

// Calls visit(pencil, way, its description) for every type, at a tiny, a small and a larger order.
template <class Visit>
void for_every_type(Index larger, Visit visit) {
    const ScopedThreads threads(2);
    Random random(from_environment("HESSTRI_TEST_SEED", 1));
    Index turn = 0;
    for (const std::string_view type : pencil_types()) {
        for_two_precisions(++turn, [&]<class T>(T) {
            for (const Index n :
                 {random.between(0, 3), random.between(4, 40), random.between(larger, larger + 20)}) {
                const std::string_view kernels = n >= larger ? "auto" : random.pick(available_kernel_sets());
                const ScopedSettings settings("auto", kernels);
                const Way way =
                    random.pick(std::array{Way::fortran, Way::fortran, Way::column_major, Way::row_major});
                const Index isolated = random.pick(std::array<Index, 3>{0, 0, 2});
                visit(shuffled(make_general_pencil<T>(type, n, 1), isolated, random), way,
                      text(precision_letter<T>, ' ', type, " n=", n, ' ', kernels, " isolated=", isolated,
                           " way=", static_cast<int>(way)));
            }
        });
    }
}

template <class T>
void expect_small_residuals(const Pair<T>& pencil, const Schur<T>& s, const std::string& what) {
    for (const Side side : {Side::left, Side::right})
        EXPECT(vector_ratio(pencil, s, side) < ratio_limit, what, ": ", vector_ratio(pencil, s, side));
}

// Returns INFO. The tasks run on so many threads, in an order that the seed decides.
template <class T, class Arguments>
Int call_on_threads(int threads, std::uint64_t seed, const Arguments& x) {
    Solver<T> solver(Way::probed);
    solver.settings = {
        .method = Method::rotations, .threads = threads, .cores = threads, .probe = {.shuffle_seed = seed}};
    return solver(x);
}

}  // namespace hesstri::testing
