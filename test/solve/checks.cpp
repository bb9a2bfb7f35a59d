#include "solve/checks.hpp"

#include "core/norms.hpp"
#include "support/harness.hpp"
#include "support/ratios.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

using Long = long double;  // for its range

// |det(beta A - alpha B)| for the block at row i, against what rounding may leave of it.
template <class T>
Long pair_ratio(const Schur<T>& s, Index i, Index j) {
    const std::complex<Long> alpha = s.numerator(j);
    const Long beta = std::real(s.beta[j]);
    const auto a = [&](Index row, Index column) { return Long{std::real(s.a(i + row, i + column))}; };
    const auto b = [&](Index row) { return Long{std::real(s.b(i + row, i + row))}; };
    const std::complex<Long> first = beta * a(0, 0) - alpha * b(0);
    const std::complex<Long> second = beta * a(1, 1) - alpha * b(1);
    const Long grain = std::numeric_limits<Real<T>>::denorm_min();
    const Long size_of_a = std::abs(a(0, 0)) + std::abs(a(0, 1)) + std::abs(a(1, 0)) + std::abs(a(1, 1));
    const Long change = (ulp<T> * beta + grain) *
                        (size_of_a + grain / ulp<T>)+(ulp<T> * std::abs(alpha) + grain) * (b(0) + b(1));
    const Long size =
        std::abs(first) + std::abs(second) + beta * (std::abs(a(0, 1)) + std::abs(a(1, 0))) + change;
    return std::abs(first * second - beta * a(0, 1) * beta * a(1, 0)) / (size * change);
}

template <class T>
std::string fault_of_block(const Schur<T>& s, Range block) {
    const Index i = block.begin;
    const Index j = block.end - 1;
    if (block.size() == 1) {
        if (std::imag(s.b(i, i)) != 0 || !(std::real(s.b(i, i)) >= 0))
            return "B's diagonal is not real and positive";
        const bool is_read_off =
            s.alpha[i] == s.a(i, i) && s.beta[i] == s.b(i, i) && (is_complex<T> || s.alphai[i] == T{});
        return is_read_off ? "" : "the eigenvalue is not the diagonal";
    }
    if (block_size_at(s.a.view(), j, s.a.order()) == 2) return "two blocks overlap";
    if (s.b(i, j) != T{} || !(std::real(s.b(i, i)) > 0 && std::real(s.b(j, j)) > 0))
        return "a pair's B is not diagonal and positive";
    if (!(std::real(s.alphai[i]) > 0 && std::real(s.alphai[j]) < 0 && std::real(s.beta[i]) > 0 &&
          std::real(s.beta[j]) > 0))
        return "a pair has the wrong signs";
    return pair_ratio(s, i, i) < ratio_limit && pair_ratio(s, i, j) < ratio_limit
               ? ""
               : text("a pair has the ratio ", pair_ratio(s, i, i));
}

template <class T>
class Trial {
public:
    Trial(const SolveCase& c, Index& refusals)
        : c_(c),
          random_(c.seed),
          active_{std::min(c.above, c.n), std::max(std::min(c.above, c.n), c.n - c.below)},
          pencil_(make_pencil<T>(c.type, c.n, c.seed)),
          state_(Decomposition<T>::trivial(pencil_)),
          refusals_(refusals) {
        for (Index j = 0; j < c.n; ++j) {
            for (Index i = j + 1; i < c.n; ++i) {
                if (j < active_.begin || i >= active_.end) pencil_.a(i, j) = 0;
            }
        }
        Decomposition<T> d = Decomposition<T>::trivial(pencil_);
        Arguments<T> x = arguments_for(d);
        std::tie(x.ilo, x.ihi) = std::pair{active_.begin + 1, active_.end};
        call_fortran(x);
        if (random_.uniform() < 0.3) {
            pencil_ = {d.a, d.b};
            comp_ = 'I';
        }
        const auto padded = [&](const Matrix<T>& m, Index more) {
            return Matrix<T>::copy_of(m.view(), c.padding * more, T{padding_mark});
        };
        state_ = Schur<T>({padded(d.a, 1), padded(d.b, 2), padded(d.q, 3), padded(d.z, 4)});
    }

    Verdict verdict() {
        for (const auto step : {&Trial::solve, &Trial::find_vectors, &Trial::reorder, &Trial::move}) {
            if (verdict_.fault.empty()) (this->*step)();
        }
        return verdict_;
    }

private:
    void require(bool condition, const std::string& fault) {
        if (!condition && verdict_.fault.empty()) verdict_.fault = fault;
    }
    void note(const char* routine, const Verdict& verdict) {
        verdict_.ratio = std::max(verdict_.ratio, verdict.ratio);
        require(verdict.fault.empty(), text(routine, ": ", verdict.fault));
    }

    template <class Arguments>
    Int call(Schur<T>& s, const Arguments& x) {
        const ScopedThreads threads(c_.threads);
        const auto turn = [&] {
            for (const Matrix<T>* m : {&s.a, &s.b, &s.q, &s.z, &s.left, &s.right}) {
                if (c_.way == Way::row_major) transpose_in_place(m->view());
            }
        };
        Solver<T> solver(c_.way);
        constexpr bool has_query =
            !std::is_same_v<Arguments, Tgevc<T>> && !(is_complex<T> && std::is_same_v<Arguments, Tgexc<T>>);
        if (has_query && c_.way == Way::fortran && random_.uniform() < 0.5) solver.query(x);
        turn();
        const Int info = solver(x);
        turn();
        return info;
    }

    Int call_qz(Schur<T>& s, char job, char compq, char compz) {
        Hgeqz<T> x = s.hgeqz(job, compq, compz);
        std::tie(x.ilo, x.ihi) = std::pair{active_.begin + 1, active_.end};
        if (compq == 'N') std::tie(x.q, x.ldq) = std::pair{nullptr, 1};
        if (compz == 'N') std::tie(x.z, x.ldz) = std::pair{nullptr, 1};
        return call(s, x);
    }

    void solve() {
        Schur<T> partial = state_;
        require(call_qz(state_, 'S', comp_, comp_) == 0, "xHGEQZ2 failed");
        note("xHGEQZ2", judge_schur(pencil_, state_));
        const char job = random_.pick(std::string_view("EeS"));
        const char compq = random_.pick(std::array{'N', 'N', comp_});
        require(call_qz(partial, job, compq, 'N') == 0 && same_eigenvalues(partial, state_),
                "leaving something out changed the eigenvalues");
        require(job != 'S' || (same_bits(partial.a, state_.a) && same_bits(partial.b, state_.b) &&
                               (compq == 'N' || same_bits(partial.q, state_.q))),
                "leaving out a factor changed the Schur form");
    }

    void find_vectors() {
        const char side = random_.pick(std::string_view("LRBb"));
        const char howmny = random_.pick(std::string_view("ABbS"));
        state_.select_randomly(c_.share, c_.seed);
        const Decomposition<T> before = state_;
        require(call(state_, state_.tgevc(side, howmny)) == 0 && same_bits<T>(before, state_),
                "xTGEVC2 failed, or changed its input");
        const Pair<T> pencil = is_job(howmny, 'B') ? pencil_ : Pair<T>{state_.a, state_.b};
        for (const Side one : {Side::left, Side::right}) {
            if (side == (one == Side::left ? 'R' : 'L')) continue;
            const double ratio = vector_ratio(pencil, state_, one, howmny == 'S');
            note("xTGEVC2", {ratio, ratio < ratio_limit ? "" : text(side, howmny, " has the ratio ", ratio)});
        }
    }

    void reorder() {
        const Index count = count_selected(state_.a.view(), {state_.select.data(), sizeof(Int) == 8});
        Schur<T> partial = state_;
        const Int info = call(state_, state_.tgsen(c_.ijob));
        refusals_ += info;
        require((info == 0 || info == 1) && state_.m == count,
                text("xTGSEN2 gave INFO = ", info, " and M = ", state_.m));
        note("xTGSEN2", judge_schur(pencil_, state_));
        for (std::size_t i = 0; i < state_.estimates.size(); ++i) {
            const Real<T> value = state_.estimates[i];
            const bool is_wanted = i < 2 ? c_.ijob == 1 || c_.ijob >= 4 : c_.ijob >= 2;
            require(is_wanted ? value >= 0 && (i >= 2 || value <= 1) && (info == 0 || value == 0)
                              : std::isnan(value),
                    text("estimate ", i, " is ", value));
        }
        if (random_.uniform() < 0.7) return;
        call(partial, partial.tgsen(0, false, true));
        partial.q = state_.q;
        require(same_bits<T>(partial, state_) && same_eigenvalues(partial, state_),
                "leaving out Q changed the reordering");
    }

    void move() {
        if (c_.n == 0) return;
        state_.ifst = static_cast<Int>(random_.between(1, c_.n));
        state_.ilst = static_cast<Int>(random_.between(1, c_.n));
        const Int info = call(state_, state_.tgexc());
        refusals_ += info;
        require(info == 0 || info == 1, "xTGEXC2 failed");
        std::ranges::fill(state_.select, 0);
        call(state_, state_.tgsen());  // reads the eigenvalues
        note("xTGEXC2", judge_schur(pencil_, state_));
    }

    const SolveCase& c_;
    Random random_;
    Range active_;
    char comp_ = 'V';
    Pair<T> pencil_;
    Schur<T> state_;
    Index& refusals_;
    Verdict verdict_;
};

}  // namespace

std::string describe(const SolveCase& c) {
    return text(c.precision, " n=", c.n, " margins=", c.above, ",", c.below, " padding=", c.padding,
                " type=", c.type, " seed=", c.seed, " kernels=", c.kernels, " threads=", c.threads,
                " way=", static_cast<int>(c.way), " ijob=", c.ijob, " share=", c.share);
}

Verdict check(const SolveCase& c, Index& refusals) {
    const ScopedSettings settings("auto", c.kernels);
    Verdict verdict{0, "no such precision"};
    with_precision(c.precision, [&]<class T>(T) { verdict = Trial<T>(c, refusals).verdict(); });
    return verdict;
}

template <class T>
Verdict judge_schur(const Pair<T>& original, const Schur<T>& result) {
    Verdict verdict = judge<T>(original, result, is_complex<T> ? 0 : 1);
    for_each_block(result.a.view(), {0, result.a.order()}, [&](Range block) {
        if (const std::string fault = fault_of_block(result, block); !fault.empty())
            verdict.fault = text(fault, " in row ", block.begin);
    });
    return verdict;
}

double chordal_distance(std::complex<double> x, std::complex<double> y) {
    const auto inverse = [](std::complex<double> z) { return std::isinf(z.real()) ? 0 : 1.0 / z; };
    if (std::abs(x) > 1 && std::abs(y) > 1) std::tie(x, y) = std::pair{inverse(x), inverse(y)};
    if (std::isinf(x.real()) || std::isinf(y.real())) return 1;
    return std::abs(x - y) / std::hypot(1, std::abs(x)) / std::hypot(1, std::abs(y));
}

#define INSTANTIATE(T) template Verdict judge_schur<T>(const Pair<T>&, const Schur<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::testing
