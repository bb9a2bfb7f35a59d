// Calls of the phases after the reduction, and of the drivers: ours, by any interface, or LAPACK's.
#pragma once

#include <optional>

#include "api/drivers.hpp"
#include "api/ggevx.hpp"
#include "api/ggevxx.hpp"
#include "api/hgeqz.hpp"
#include "api/tgevc.hpp"
#include "api/tgexc.hpp"
#include "api/tgsen.hpp"
#include "api/tgsna.hpp"
#include "support/dense.hpp"

namespace hesstri::support {

enum class Way {
    fortran,
    column_major,
    row_major,  // the matrices are expected in that layout
    probed,     // inside the library, with `settings`
    lapack,
    multishift,  // LAPACK, with xLAQZ0 for xHGEQZ, and with xGGEV3 and xGGES3 for the older drivers
};

// Each call returns INFO. WORK is full of NaN when it is new, and is kept from call to call.
template <class T>
class Solver {
public:
    explicit Solver(Way way = Way::fortran) : way_(way) {}

    Int operator()(const Hgeqz<T>& x);
    Int operator()(const Tgevc<T>& x);
    Int operator()(const Tgsen<T>& x);
    Int operator()(const Tgexc<T>& x);
    Int operator()(const Ggev<T>& x);
    Int operator()(const Gges<T>& x);
    Int operator()(const Ggevxx<T>& x);
    Int operator()(const Ggevx<T>& x);
    Int operator()(const Ggesx<T>& x);
    Int operator()(const Tgsna<T>& x);

    // From now on, passes the lengths that a query for this call gives.
    template <class Arguments>
    Solver& query(const Arguments& x) {
        lwork = -1;
        (*this)(x);
        lwork = static_cast<Index>(std::real(work[0]));
        if (!iwork.empty()) liwork = iwork[0];
        return *this;
    }

    // If unset, the least that the model accepts.
    std::optional<Index> lwork;
    std::optional<Index> liwork;
    std::vector<T> work;
    std::vector<Int> iwork;
    Settings settings = read_settings();
    Usage usage;
    SolveReport report;

private:
    Int provide(Index least);
    template <class Call>
    Int probe(Call call);
    [[nodiscard]] bool is_c() const { return way_ == Way::column_major || way_ == Way::row_major; }
    [[nodiscard]] int layout() const {
        return way_ == Way::row_major ? HESSTRI_ROW_MAJOR : HESSTRI_COL_MAJOR;
    }

    Way way_;
    std::vector<Real<T>> rwork_;
    std::vector<Int> bwork_;
};

}  // namespace hesstri::support
