// The pencils with exact eigenvalues in the folder `exact` beside $HESSTRI_PENCILS.
#pragma once

#include "support/known.hpp"
#include "support/matrix_market.hpp"

namespace hesstri::testing {

struct ExactPencil {
    std::string name;
    MarketMatrix a;
    MarketMatrix b;
    Truth truth;
};

// All that its index.json lists. Skips the test if there is none.
std::vector<ExactPencil> read_exact_pencils();

// Calls visit(Known<T>) for each, where T is double or std::complex<double>.
template <class Visit>
void for_each_exact_pencil(Visit visit) {
    for (const ExactPencil& exact : read_exact_pencils()) {
        const auto visit_as = [&]<class T>(T) {
            visit(Known<T>{exact.name, market_pencil<T>(exact.a, exact.b, true), exact.truth});
        };
        exact.a.is_complex || exact.b.is_complex ? visit_as(std::complex<double>{}) : visit_as(double{});
    }
}

}  // namespace hesstri::testing
