// A pencil on its way through the phases after the reduction, with all that they put out.
#pragma once

#include "support/pencils.hpp"
#include "support/solver.hpp"

namespace hesstri::support {

// An eigenvalue with beta = 0 is infinity.
using Spectrum = std::vector<std::complex<double>>;

// Every output starts as NaN.
template <class T>
struct Schur : Decomposition<T> {
    using Decomposition<T>::a, Decomposition<T>::b, Decomposition<T>::q, Decomposition<T>::z;
    static constexpr Real<T> unset = std::numeric_limits<Real<T>>::quiet_NaN();

    std::vector<T> alpha;
    std::vector<T> alphai;  // not used if T is complex
    std::vector<T> beta;
    std::vector<Int> select;
    Matrix<T> left;
    Matrix<T> right;
    Int m = -1;
    Int ifst = 1;
    Int ilst = 1;
    std::array<Real<T>, 4> estimates{unset, unset, unset, unset};  // PL, PR and DIF
    std::vector<Real<T>> ferr;
    std::vector<Real<T>> rconde;  // or S
    std::vector<Real<T>> rcondv;  // or DIF
    std::vector<Real<T>> lscale;
    std::vector<Real<T>> rscale;
    std::array<Int, 2> ilo_and_ihi{-1, -1};
    std::array<Real<T>, 2> norms{unset, unset};

    explicit Schur(Decomposition<T> form);

    // After our reduction, with Q and Z.
    static Schur reduced(const Pair<T>& pencil);
    // After our QZ too. Throws if that fails.
    static Schur solved(const Pair<T>& pencil);

    // Selects each row with this probability.
    void select_randomly(double share, std::uint64_t seed);

    // The arguments for each routine. For the vectors, it prepares `left` and `right`.
    Hgeqz<T> hgeqz(char job = 'S', char compq = 'V', char compz = 'V');
    Tgevc<T> tgevc(char side = 'B', char howmny = 'B');
    Tgsen<T> tgsen(Index ijob = 0, bool wantq = true, bool wantz = true);
    Tgexc<T> tgexc(bool wantq = true, bool wantz = true);
    // The drivers take `a` and `b` as the pencil. xGGES2 sorts the left half plane first, and counts it in
    // `m`.
    Ggev<T> ggev(char jobvl = 'V', char jobvr = 'V');
    Gges<T> gges(char jobvsl = 'V', char jobvsr = 'V', char sort = 'N');
    Ggevxx<T> ggevxx(char jobvl = 'V', char jobvr = 'V', char refine = 'R');
    Ggevx<T> ggevx(char balanc = 'B', char jobvl = 'V', char jobvr = 'V', char sense = 'B');
    Ggesx<T> ggesx(char sense = 'B', char sort = 'S');
    // With the vectors that `left` and `right` hold.
    Tgsna<T> tgsna(char job = 'B', char howmny = 'A');

    [[nodiscard]] std::complex<double> numerator(Index j) const;
    [[nodiscard]] Spectrum spectrum() const;
};

// A SELCTG.
template <class T>
void (*chooses_left_half())();

// The worst |(beta A - alpha B) x| / (max(|beta| |A|, |alpha| |B|) |x| n ulp) of the vectors on one side, in
// 1-norms, or infinity if the largest |re| + |im| of one is not 1. They are those in `select` if it
// `is_selected`.
template <class T>
double vector_ratio(const Pair<T>& pencil, const Schur<T>& schur, Side side, bool is_selected = false);

}  // namespace hesstri::support
