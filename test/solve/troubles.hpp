// Pencils that have troubled QZ solvers, with their right answers.
#pragma once

#include <string>

#include "support/schur.hpp"

namespace hesstri::testing {

struct Trouble {
    std::string name;
    support::Pair<double> pencil;  // B is triangular
    support::Spectrum finite{};    // empty if they are not known
    std::vector<double> rtol{};    // against max(1, |lambda|): one for all, or one for each
    Index infinite = -1;           // negative if not known
    std::string select{};          // "lhp", "iuc" or nothing
    Index selected = 0;
    bool is_advisory = false;  // backward stability does not give the eigenvalues
};

// One of each kind, of an even order.
std::vector<Trouble> generated_troubles(Index n);

// Those that a folder's expected.json lists.
std::vector<Trouble> reported_troubles(const std::string& folder);

}  // namespace hesstri::testing
