// A pencil with its exact eigenvalues, and other forms of it that have the same ones.
#pragma once

#include <numeric>
#include <string>

#include "support/harness.hpp"
#include "support/true_errors.hpp"

namespace hesstri::testing {

// B need not be triangular.
template <class T>
struct Known {
    std::string name;
    Pair<T> pencil;
    Truth truth;
};

enum class Form { stored, transposed, permuted };

constexpr std::array<Form, 3> all_forms = {Form::stored, Form::transposed, Form::permuted};

inline std::vector<Index> random_order(Index n, Random& random) {
    std::vector<Index> order(n);
    std::iota(order.begin(), order.end(), 0);
    for (Index i = 1; i < n; ++i) std::swap(order[i], order[random.between(0, i)]);
    return order;
}

// Rows and columns are permuted independently. HESSTRI_TEST_SEED picks other permutations.
template <class T>
Known<T> in_form(const Known<T>& known, Form form) {
    Known<T> result = known;
    if (form == Form::stored) return result;
    result.name += form == Form::transposed ? " transposed" : " permuted";
    const Index n = known.pencil.a.order();
    Random random(from_environment("HESSTRI_TEST_SEED", 1));
    const std::vector<Index> rows = random_order(n, random);
    const std::vector<Index> columns = random_order(n, random);
    for (Index j = 0; j < n; ++j) {
        for (Index i = 0; i < n; ++i) {
            const auto [row, column] =
                form == Form::transposed ? std::pair{j, i} : std::pair{rows[i], columns[j]};
            result.pencil.a(i, j) = known.pencil.a(row, column);
            result.pencil.b(i, j) = known.pencil.b(row, column);
        }
    }
    return result;
}

}  // namespace hesstri::testing
