#include "support/exact_pencils.hpp"

#include <fstream>
#include <iomanip>

#include "support/real_pencils.hpp"

namespace hesstri::testing {
namespace {

// The numbers in the JSON value that comes next: a string, a number, or nested lists of numbers.
std::vector<double> read_numbers(std::istream& json) {
    std::vector<double> numbers;
    int depth = 0;
    do {
        const int next = (json >> std::ws).peek();
        if (std::string ignored; next == '"') {
            json >> std::quoted(ignored);
        } else if (next == '[' || next == ']' || next == ',') {
            depth += next == '[' ? 1 : (next == ']' ? -1 : 0);
            json.get();
        } else {
            json >> numbers.emplace_back();
        }
    } while (json && depth > 0);
    return numbers;
}

// Calls read_value(key) for each member of the JSON object that comes next.
template <class ReadValue>
void read_object(std::istream& json, ReadValue read_value) {
    char mark = 0;
    for (std::string key; json >> mark && mark != '}' && json >> std::quoted(key) >> mark;) read_value(key);
    if (!json) throw ReadError("index.json is malformed");
}

Truth read_truth(std::istream& json) {
    Truth truth;
    read_object(json, [&](const std::string& key) {
        const std::vector<double> numbers = read_numbers(json);
        if (key == "infinite") truth.infinite = static_cast<Index>(numbers.at(0));
        for (std::size_t i = 0; key == "values" && i < numbers.size(); i += 2)
            truth.values.emplace_back(numbers[i], numbers.at(i + 1));
    });
    return truth;
}

}  // namespace

std::vector<ExactPencil> read_exact_pencils() {
    const std::string folder = folder_of_pencils() + "/../exact/";
    std::ifstream json(folder + "index.json");
    if (!json) skip("needs " + folder);
    std::vector<ExactPencil> all;
    read_object(json, [&](const std::string& name) {
        all.push_back({name, read_market(folder + name + "_a.mtx"), read_market(folder + name + "_b.mtx"),
                       read_truth(json)});
    });
    return all;
}

}  // namespace hesstri::testing
