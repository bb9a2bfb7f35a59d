#include "reduce/checks.hpp"

#ifdef _OPENMP
#include <omp.h>
#endif

#include "reduce/survey.hpp"
#include "support/harness.hpp"
#include "support/ratios.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

template <class T>
Matrix<T> padded(const Matrix<T>& m, Index padding) {
    return Matrix<T>::copy_of(m.view(), padding, T{padding_mark});
}

template <class T>
bool padding_is_intact(const Matrix<T>& m) {
    for (Index j = 0; j < m.order(); ++j) {
        for (Index i = m.order(); i < m.ld(); ++i) {
            if (m(i, j) != T{padding_mark}) return false;
        }
    }
    return true;
}

// NaN where the routine must not look.
template <class T>
void spoil_under_band(Matrix<T>& m, Index band) {
    for (Index j = 0; j < m.order(); ++j) {
        for (Index i = j + band + 1; i < m.order(); ++i) m(i, j) = std::numeric_limits<Real<T>>::quiet_NaN();
    }
}

// The factor that 'V' starts from is a cyclic shift, so that products with it are exact.
Index shift_for(char job, Index size) { return is_job(job, 'V') ? size : 0; }

template <class T>
Int call_locally(const Case& c, const Arguments<T>& x) {
    const ScopedThreads threads(c.threads);
    std::vector<T> work(1, T{1});
    if (c.query) call_fortran(x, work.data(), -1);
    // The library must not count on what its workspace holds.
    work.assign(static_cast<std::size_t>(std::real(work[0])), T{std::numeric_limits<Real<T>>::quiet_NaN()});
    return call_fortran(x, work.data(), static_cast<Int>(work.size()));
}

template <class T>
class Trial {
public:
    Trial(const Case& c, Int (*routine)(const Case&, const Arguments<T>&))
        : c_(c),
          routine_(routine),
          active_{std::min(c.above, c.n), std::max(std::min(c.above, c.n), c.n - c.below)},
          row_shift_(shift_for(c.jobs[0], 1)),
          column_shift_(shift_for(c.jobs[1], 2)),
          input_(make_pencil<T>(c.type, c.n, c.seed)) {
        for (Index j = 0; j < c.n; ++j) {
            for (Index i = j + 1; i < c.n; ++i) {
                if (j < active_.begin || i >= active_.end) input_.a(i, j) = 0;
            }
        }
        if (c.routine == "ghtrd") clear_under_band(input_.a.view(), c.band);
    }

    [[nodiscard]] Verdict verdict() const {
        const auto wanted = [](char job) { return is_job(job, 'N') ? 'I' : job; };
        const Decomposition<T> full = run(wanted(c_.jobs[0]), wanted(c_.jobs[1]));
        Verdict verdict =
            judge({shifted(input_.a), shifted(input_.b)}, full, c_.routine == "gghrr" ? c_.band : 1);
        if (!keeps_outer_columns(full.q, row_shift_) || !keeps_outer_columns(full.z, column_shift_)) {
            verdict.fault = "Q or Z changed outside columns ILO+1..IHI";
        }
        if (!keeps_determinant(full.q, row_shift_) || !keeps_determinant(full.z, column_shift_)) {
            verdict.fault = text("det Q = ", determinant(full.q), ", det Z = ", determinant(full.z));
        }
        if (is_job(c_.jobs[0], 'N') || is_job(c_.jobs[1], 'N')) {
            Decomposition<T> partial = run(c_.jobs[0], c_.jobs[1]);
            if (is_job(c_.jobs[0], 'N')) partial.q = full.q;
            if (is_job(c_.jobs[1], 'N')) partial.z = full.z;
            if (!same_bits(partial, full)) verdict.fault = "leaving out a factor changed the result";
        }
        return verdict;
    }

private:
    [[nodiscard]] Matrix<T> shifted(const Matrix<T>& m) const {
        Matrix<T> result(c_.n);
        for (Index j = 0; j < c_.n; ++j) {
            for (Index i = 0; i < c_.n; ++i)
                result((i + row_shift_) % c_.n, (j + column_shift_) % c_.n) = m(i, j);
        }
        return result;
    }

    [[nodiscard]] Matrix<T> factor_on_entry(char job, Index shift) const {
        Matrix<T> m(c_.n, 0, is_job(job, 'V') ? T{} : T{std::numeric_limits<Real<T>>::quiet_NaN()});
        for (Index j = 0; is_job(job, 'V') && j < c_.n; ++j) m((j + shift) % c_.n, j) = 1;
        return padded(m, c_.padding + shift);
    }

    [[nodiscard]] bool keeps_outer_columns(const Matrix<T>& m, Index shift) const {
        for (Index j = 0; j < c_.n; ++j) {
            for (Index i = 0; (j <= active_.begin || j >= active_.end) && i < c_.n; ++i) {
                if (m(i, j) != T(i == (j + shift) % c_.n ? 1 : 0)) return false;
            }
        }
        return true;
    }

    [[nodiscard]] bool keeps_determinant(const Matrix<T>& m, Index shift) const {
        const double on_entry = c_.n > 0 && shift * (c_.n - 1) % 2 == 1 ? -1 : 1;
        // A test ratio under the limit leaves each of n singular values within n ulp or so.
        const double ulp = std::numeric_limits<Real<T>>::epsilon();
        return std::abs(determinant(m) - on_entry) <=
               std::min(0.01, ratio_limit * ulp * static_cast<double>(c_.n * c_.n));
    }

    [[nodiscard]] Decomposition<T> run(char compq, char compz) const {
        Decomposition<T> d{padded(input_.a, c_.padding), padded(input_.b, 2 * c_.padding),
                           factor_on_entry(compq, row_shift_), factor_on_entry(compz, column_shift_)};
        if (c_.routine == "stages") {
            call(Routine::stage_one, compq, compz, d);
            call(Routine::stage_two, is_job(compq, 'N') ? 'N' : 'V', is_job(compz, 'N') ? 'N' : 'V', d);
        } else {
            call(c_.routine == "gghrd2" ? Routine::whole
                                        : (c_.routine == "gghrr" ? Routine::stage_one : Routine::stage_two),
                 compq, compz, d);
        }
        return d;
    }

    void call(Routine routine, char compq, char compz, Decomposition<T>& d) const {
        Arguments<T> x = arguments_for(d, compq, compz);
        x.routine = routine;
        x.r = static_cast<Int>(c_.band);
        x.ilo = static_cast<Int>(active_.begin + 1);
        x.ihi = static_cast<Int>(active_.end);
        if (is_job(compq, 'N')) std::tie(x.q, x.ldq) = std::pair{nullptr, 1};
        if (is_job(compz, 'N')) std::tie(x.z, x.ldz) = std::pair{nullptr, 1};
        spoil_under_band(d.b, 0);
        if (routine == Routine::stage_two) spoil_under_band(d.a, c_.band);

        const Int info = routine_(c_, x);
        if (info != 0) throw std::runtime_error(text("INFO = ", info, " for ", describe(c_)));
    }

    const Case& c_;
    Int (*routine_)(const Case&, const Arguments<T>&);
    Range active_;
    Index row_shift_;
    Index column_shift_;
    Pair<T> input_;
};

}  // namespace

ScopedThreads::ScopedThreads(int threads) : variable_("OMP_NUM_THREADS", threads) {
#ifdef _OPENMP
    old_ = omp_get_max_threads();
    omp_set_num_threads(threads);
#endif
}

ScopedThreads::~ScopedThreads() {
#ifdef _OPENMP
    omp_set_num_threads(old_);
#endif
}

std::string describe(const Case& c) {
    const Placement& g = c.grid;
    const std::string grid =
        g.rows == 0
            ? ""
            : text(" grid=", g.rows, ",", g.columns, " order=", g.order, " block=", g.block,
                   " source=", g.row_source, ",", g.column_source, " skew=", g.skew, " tiles=", g.tiles[0],
                   ",", g.tiles[1], ",", g.tiles[2], ",", g.tiles[3], ",", g.tiles[4], ",", g.tiles[5]);
    return text(c.precision, c.routine, " n=", c.n, " margins=", c.above, ",", c.below, " R=", c.band,
                " padding=", c.padding, " jobs=", c.jobs, " type=", c.type, " seed=", c.seed,
                " method=", c.method, " kernels=", c.kernels, " blocking=", c.blocking.r, ",", c.blocking.p,
                ",", c.blocking.q, " threads=", c.threads, " query=", c.query, grid);
}

template <class T>
Verdict judge(const Pair<T>& original, const Decomposition<T>& result, Index band) {
    const Ratios ratios = test_ratios(original, result);
    Verdict verdict{ratios.worst(), ""};
    if (!(verdict.ratio < ratio_limit))
        verdict.fault = text("ratios A ", ratios.a, ", B ", ratios.b, ", Q ", ratios.q, ", Z ", ratios.z);
    if (lower_bandwidth(result.a.view()) > band) verdict.fault = "A is not zero under its band";
    if (lower_bandwidth(result.b.view()) > 0) verdict.fault = "B is not triangular";
    for (const Matrix<T>* m : {&result.a, &result.b, &result.q, &result.z}) {
        if (!padding_is_intact(*m)) verdict.fault = "padding was overwritten";
    }
    return verdict;
}

template <class T>
Verdict check_with(const Case& c, Int (*routine)(const Case&, const Arguments<T>&)) {
    const ScopedSettings settings(c.method, c.kernels, c.blocking);
    return Trial<T>(c, routine).verdict();
}

Verdict check(const Case& c) {
    Verdict verdict{0, "no such precision"};
    with_precision(c.precision, [&]<class T>(T) { verdict = check_with<T>(c, call_locally<T>); });
    return verdict;
}

#define INSTANTIATE(T)                                                         \
    template Verdict judge<T>(const Pair<T>&, const Decomposition<T>&, Index); \
    template Verdict check_with<T>(const Case&, Int (*)(const Case&, const Arguments<T>&));
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::testing
