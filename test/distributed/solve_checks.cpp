// PxHGEQZ2 and the drivers on a grid, held against their whole contracts.
#include "distributed/together.hpp"
#include "solve/drivers.hpp"

namespace hesstri::testing {
namespace {

// Each is called for everything, and then with the case's jobs, which must change no eigenvalue.
template <class T>
class Trial {
public:
    explicit Trial(const Case& c) : c_(c), random_(c.seed) {}

    Verdict verdict() {
        if (c_.routine == "hgeqz2") {
            iterate();
        } else if (c_.routine == "ggev2" || c_.routine == "gges2") {
            pencil_ = shuffled(make_general_pencil<T>(c_.type, c_.n, c_.seed), c_.above, random_);
            c_.routine == "ggev2" ? find_vectors() : sort();
        } else {
            require(false, "no such routine");
        }
        return verdict_;
    }

private:
    void require(bool condition, const std::string& fault) {
        if (!condition && verdict_.fault.empty()) verdict_.fault = fault;
    }
    void note(const Verdict& verdict) {
        verdict_.ratio = std::max(verdict_.ratio, verdict.ratio);
        require(verdict.fault.empty(), verdict.fault);
    }
    template <class Arguments>
    void call(const Arguments& x) {
        const Int info = call_on_grid(c_, x);
        require(info == 0, text("INFO = ", info));
    }
    [[nodiscard]] bool leaves_something_out() const { return c_.jobs.find('N') != std::string::npos; }
    [[nodiscard]] char driver_job(std::size_t i) const { return c_.jobs[i] == 'N' ? 'N' : 'V'; }

    void iterate() {
        const Range active{c_.above, std::max(c_.above, c_.n - c_.below)};
        pencil_ = make_pencil<T>(c_.type, c_.n, c_.seed);
        for (Index j = 0; j < c_.n; ++j) {
            for (Index i = j + 1; i < c_.n; ++i) {
                if (!active.contains(i) || !active.contains(j)) pencil_.a(i, j) = 0;
            }
        }
        Schur<T> whole = Schur<T>::reduced(pencil_);
        const char comp = c_.jobs == "VV" ? 'V' : 'I';
        if (comp == 'I') pencil_ = {whole.a, whole.b};
        const auto arguments = [&](Schur<T>& s, char job, char compq, char compz) {
            Hgeqz<T> x = s.hgeqz(job, compq, compz);
            std::tie(x.ilo, x.ihi) = std::pair{active.begin + 1, active.end};
            return x;
        };
        Schur<T> partial = whole;
        call(arguments(whole, 'S', comp, comp));
        note(judge_schur(pencil_, whole));
        if (!leaves_something_out()) return;
        call(arguments(partial, c_.jobs == "NN" ? 'e' : 's', c_.jobs[0], c_.jobs[1]));
        require(same_eigenvalues(partial, whole), "leaving something out changed the eigenvalues");
        require(c_.jobs == "NN" || same_bits(partial.a, whole.a),
                "leaving out a factor changed the Schur form");
    }

    void find_vectors() {
        Schur<T> s = start(pencil_);
        call(s.ggev(driver_job(0), driver_job(1)));
        for (const Side side : {Side::left, Side::right}) {
            if (driver_job(side == Side::left ? 0 : 1) == 'N') continue;
            const double ratio = vector_ratio(pencil_, s, side);
            note({ratio, ratio < ratio_limit ? "" : text("a vector has the ratio ", ratio)});
        }
        if (c_.jobs != "NN") return;
        Schur<T> whole = start(pencil_);
        call(whole.ggev());
        require(same_eigenvalues(s, whole), "leaving out the vectors changed the eigenvalues");
    }

    // Rounding may move an eigenvalue across the imaginary axis, which makes INFO = N + 2.
    void sort() {
        Schur<T> s = start(pencil_);
        const Int info = call_on_grid(c_, s.gges('V', 'V', 'S'));
        note(judge_schur(pencil_, s));
        const auto is_left = [](T alpha) { return std::real(alpha) < 0; };
        const Index chosen = std::ranges::count_if(s.alpha, is_left);
        require(info == (std::ranges::is_partitioned(s.alpha, is_left) ? 0 : c_.n + 2) && s.m == chosen,
                text("INFO = ", info, " and SDIM = ", s.m, " for ", chosen));
        require(info == 0 || c_.type != "random", "it is not sorted");
        if (!leaves_something_out()) return;
        Schur<T> partial = start(pencil_);
        call_on_grid(c_, partial.gges(driver_job(0), driver_job(1), 'S'));
        require(same_eigenvalues(partial, s) && same_bits(partial.a, s.a),
                "leaving out a factor changed the form");
    }

    const Case& c_;
    Random random_;
    Pair<T> pencil_;
    Verdict verdict_;
};

}  // namespace

Verdict check_solve_on_grid(const Case& c) {
    Verdict verdict{0, "no such precision"};
    with_precision(c.precision, [&]<class T>(T) { verdict = Trial<T>(c).verdict(); });
    return verdict;
}

}  // namespace hesstri::testing
