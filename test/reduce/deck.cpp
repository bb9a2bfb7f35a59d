#include "reduce/deck.hpp"

#include <fstream>
#include <iostream>
#include <map>
#include <sstream>

#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

using Text = const std::string&;

// "3,2,2"
Index field(Text value, int position) {
    std::istringstream stream(value);
    std::string part;
    for (int i = 0; i <= position; ++i) {
        if (!std::getline(stream, part, ',')) throw std::invalid_argument("too few numbers in " + value);
    }
    return std::stoll(part);
}

void assign(Case& c, Text key, Text v) {
    static const std::map<std::string, void (*)(Case&, Text)> setters = {
        {"precision", [](Case& x, Text t) { x.precision = t[0]; }},
        {"routine", [](Case& x, Text t) { x.routine = t; }},
        {"n", [](Case& x, Text t) { x.n = field(t, 0); }},
        {"margins",
         [](Case& x, Text t) {
             std::tie(x.above, x.below) = std::pair{field(t, 0), field(t, 1)};
         }},
        {"R", [](Case& x, Text t) { x.band = field(t, 0); }},
        {"padding", [](Case& x, Text t) { x.padding = field(t, 0); }},
        {"jobs",
         [](Case& x, Text t) {
             x.jobs = {t.at(0), t.at(1)};
         }},
        {"type", [](Case& x, Text t) { x.type = t; }},
        {"seed", [](Case& x, Text t) { x.seed = std::stoull(t); }},
        {"method", [](Case& x, Text t) { x.method = t; }},
        {"kernels", [](Case& x, Text t) { x.kernels = t; }},
        {"blocking",
         [](Case& x, Text t) {
             x.blocking = {field(t, 0), field(t, 1), field(t, 2)};
         }},
        {"threads", [](Case& x, Text t) { x.threads = static_cast<int>(field(t, 0)); }},
        {"grid",
         [](Case& x, Text t) {
             std::tie(x.grid.rows, x.grid.columns) = std::pair{field(t, 0), field(t, 1)};
         }},
        {"order", [](Case& x, Text t) { x.grid.order = t[0]; }},
        {"block", [](Case& x, Text t) { x.grid.block = field(t, 0); }},
        {"source",
         [](Case& x, Text t) {
             std::tie(x.grid.row_source, x.grid.column_source) = std::pair{field(t, 0), field(t, 1)};
         }},
        {"skew", [](Case& x, Text t) { x.grid.skew = field(t, 0); }},
        {"tiles",
         [](Case& x, Text t) {
             x.grid.tiles = {field(t, 0), field(t, 1), field(t, 2), field(t, 3), field(t, 4), field(t, 5)};
         }},
        {"query", [](Case& x, Text t) { x.query = field(t, 0) != 0; }},
    };
    if (!setters.contains(key)) throw std::invalid_argument("unknown key " + key);
    setters.at(key)(c, v);
}

// Expands `all` and ranges such as 0..9.
std::vector<std::string> values_of(Text key, std::istream& line) {
    std::vector<std::string> values;
    for (std::string word; line >> word && word[0] != '#';) {
        if (word == "all") {
            for (const std::string_view name : key == "type" ? pencil_types() : available_kernel_sets())
                values.emplace_back(name);
        } else if (const std::size_t dots = word.find(".."); dots != std::string::npos) {
            for (Index i = std::stoll(word); i <= std::stoll(word.substr(dots + 2)); ++i)
                values.push_back(std::to_string(i));
        } else {
            values.push_back(word);
        }
    }
    if (values.empty()) throw std::invalid_argument("no values for " + key);
    return values;
}

std::vector<Case> read_deck(std::istream& deck) {
    std::vector<std::vector<Case>> sections;
    for (std::string text; std::getline(deck, text);) {
        std::istringstream line(text);
        std::string key;
        if (!(line >> key) || key[0] == '#') continue;
        if (key[0] == '[' || sections.empty()) sections.emplace_back(1);
        if (key[0] == '[') continue;
        std::vector<Case> varied;
        for (Text value : values_of(key, line)) {
            for (const Case& c : sections.back()) assign(varied.emplace_back(c), key, value);
        }
        sections.back() = varied;
    }
    std::vector<Case> cases;
    for (const std::vector<Case>& section : sections)
        std::ranges::copy_if(section, std::back_inserter(cases),
                             [](const Case& c) { return is_built(c.precision); });
    return cases;
}

}  // namespace

bool run_deck(const char* path, Verdict (*check_any)(const Case&)) {
    struct Tally {
        Index run = 0;
        Index failed = 0;
        double worst = 0;
    };
    std::ifstream deck(path);
    std::map<std::string, Tally> tallies;
    for (const Case& c : read_deck(deck)) {
        const Verdict verdict = check_any(c);
        Tally& tally = tallies[c.precision + c.routine];
        ++tally.run;
        tally.worst = std::max(tally.worst, verdict.ratio);
        if (!verdict.fault.empty() && ++tally.failed <= 10)
            std::cout << describe(c) << ": " << verdict.fault << '\n';
    }
    if (tallies.empty()) throw std::invalid_argument("no cases in this deck");
    for (const auto& [routine, tally] : tallies) {
        std::cout << routine << ": " << tally.failed << " of " << tally.run << " tests failed, worst ratio "
                  << tally.worst << '\n';
    }
    return std::ranges::all_of(tallies, [](const auto& entry) { return entry.second.failed == 0; });
}

}  // namespace hesstri::testing
