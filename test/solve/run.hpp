// All phases after the reduction, one after the other, for tests of how they run.
#pragma once

#include "solve/checks.hpp"
#include "support/ratios.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {

template <class T>
class Run {
public:
    Run(std::string_view type, Index n, Index padding = 0)
        : pencil(make_pencil<T>(type, n, 1)), state(Schur<T>::reduced(pencil)) {
        for (Matrix<T>* m : {&state.a, &state.b, &state.q, &state.z})
            *m = Matrix<T>::copy_of(m->view(), padding, T{padding_mark});
        state.left = state.right = state.q;
        Random random(1);
        for (Int& flag : state.select) flag = random.uniform() < 0.3 ? 1 : 0;
        state.ifst = state.a.n();
    }

    // Returns whether all have succeeded.
    bool operator()(Solver<T>& solver, Index ijob = 4) {
        return solver(state.hgeqz()) == 0 && solver(state.tgexc()) == 0 && solver(state.tgsen(ijob)) == 0 &&
               solver(state.tgevc()) == 0;
    }

    [[nodiscard]] std::string fault() const {
        const bool has_good_vectors = vector_ratio(pencil, state, Side::left) < ratio_limit &&
                                      vector_ratio(pencil, state, Side::right) < ratio_limit;
        return judge_schur(pencil, state).fault + (has_good_vectors ? "" : " bad vectors");
    }

    // Whatever the padding.
    [[nodiscard]] bool has_bits_of(const Run& other) const {
        const auto same = [](const Matrix<T>& x, const Matrix<T>& y) {
            return same_bits(Matrix<T>::copy_of(x.view()), Matrix<T>::copy_of(y.view()));
        };
        const Schur<T>& s = other.state;
        return same(state.a, s.a) && same(state.b, s.b) && same(state.q, s.q) && same(state.z, s.z) &&
               same(state.left, s.left) && same(state.right, s.right) && same_eigenvalues(state, s) &&
               state.estimates == s.estimates;
    }

    Pair<T> pencil;
    Schur<T> state;
};

}  // namespace hesstri::testing
