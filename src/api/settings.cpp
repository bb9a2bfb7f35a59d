#include "api/settings.hpp"

#include <atomic>
#include <charconv>
#include <cstdio>
#include <cstring>
#include <string_view>

#include "host/system.hpp"

namespace hesstri {
namespace {

bool same_word(std::string_view one, std::string_view other) {
    const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
    return std::ranges::equal(one, other, {}, lower, lower);
}

template <class Enum, std::size_t Count>
bool parse_name(std::string_view value, const std::array<std::string_view, Count>& names, Enum& result) {
    for (std::size_t i = 0; i < Count; ++i) {
        if (!same_word(value, names[i])) continue;
        result = static_cast<Enum>(i);
        return true;
    }
    return false;
}

bool parse_number(std::string_view value, Index least, Index most, Index& result) {
    Index number = 0;
    const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), number);
    const bool is_good =
        error == std::errc{} && end == value.data() + value.size() && number >= least && number <= most;
    if (!is_good && !same_word(value, "auto")) return false;
    result = number;
    return true;
}

bool parse_kernels(std::string_view value, Settings& settings) {
    KernelSet set = best_kernel_set();
    if (!same_word(value, "auto") && !(parse_name(value, kernel_set_names, set) && is_available(set)))
        return false;
    settings.kernels = set;
    return true;
}

struct Variable {
    std::string_view name;
    const char* expected;
    bool (*parse)(std::string_view value, Settings& settings);
};

static_assert(max_r == 256 && max_p == 32 && max_q == 64, "the warnings quote these limits");

constexpr std::array<Variable, 9> variables = {{
    {"HESSTRI_METHOD", "auto, two-stage, two-stage-rotations or rotations",
     [](std::string_view value, Settings& s) { return parse_name(value, method_names, s.method); }},
    {"HESSTRI_KERNELS", "auto, blas, or one of sse2, avx2, avx512 and neon that this processor has",
     parse_kernels},
    {"HESSTRI_R", "a whole number from 1 to 256",
     [](std::string_view value, Settings& s) { return parse_number(value, 1, max_r, s.r); }},
    {"HESSTRI_P", "a whole number from 2 to 32",
     [](std::string_view value, Settings& s) { return parse_number(value, 2, max_p, s.p); }},
    {"HESSTRI_Q", "a whole number from 1 to 64",
     [](std::string_view value, Settings& s) { return parse_number(value, 1, max_q, s.q); }},
    {"HESSTRI_REPLACE", "all, reduction or none",
     [](std::string_view value, Settings& s) { return parse_name(value, replace_names, s.replace); }},
    {"HESSTRI_BALANCE", "auto or none",
     [](std::string_view value, Settings& s) { return parse_name(value, balancing_names, s.balancing); }},
    {"HESSTRI_THREADING", "auto, openmp or posix",
     [](std::string_view value, Settings& s) { return parse_name(value, threading_names, s.threading); }},
    {"HESSTRI_VERBOSE", "0 or 1",
     [](std::string_view value, Settings& s) {
         s.verbose = value == "1";
         return s.verbose || value == "0";
     }},
}};

void read_entry(std::string_view entry, Settings& settings) {
    static std::array<std::atomic<bool>, variables.size()> warned{};
    for (std::size_t i = 0; i < variables.size(); ++i) {
        const Variable& variable = variables[i];
        const std::size_t length = variable.name.size();
        if (entry.size() <= length + 1 || !entry.starts_with(variable.name) || entry[length] != '=') continue;
        if (variable.parse({entry.begin() + length + 1, entry.end()}, settings) || warned[i].exchange(true))
            continue;
        std::fprintf(stderr, "hesstri: ignoring %.100s: expected %s\n", entry.data(), variable.expected);
    }
}

struct Options {
    using Text = std::array<char, 24>;

    bool has_any;
    Index threads;
    std::array<Text, variables.size()> values;
};

thread_local constinit Options options{};

}  // namespace

int set_option(const char* name, const char* value) {
    if (name == nullptr) return -1;
    const std::string_view text = value != nullptr ? value : "";
    const bool is_threads = same_word(name, "threads");
    const auto* variable = std::ranges::find_if(variables, [&](const Variable& v) {
        return same_word(name, {v.name.begin() + std::strlen("HESSTRI_"), v.name.end()});
    });
    if (!is_threads && variable == variables.end()) return -1;
    if (is_threads) {
        if (!parse_number(text.empty() ? "auto" : text, 1, most_threads, options.threads)) return -2;
    } else {
        Options::Text copy{};
        if (Settings trial; !text.empty() && (text.size() >= copy.size() || !variable->parse(text, trial)))
            return -2;
        std::ranges::copy(text, copy.begin());
        options.values[variable - variables.begin()] = copy;
    }
    options.has_any = true;
    return 0;
}

// One pass over the environment: a call of getenv for each would take longer than a small reduction.
Settings read_settings() {
    Settings settings;
    for (char** entry = os::environment(); entry != nullptr && *entry != nullptr; ++entry) {
        const char* text = *entry;
        if (text[0] == 'H' && text[1] == 'E' && std::strncmp(text, "HESSTRI_", 8) == 0)
            read_entry(text, settings);
    }
    const Options& own = options;
    for (std::size_t i = 0; own.has_any && i < variables.size(); ++i) {
        if (own.values[i][0] != '\0') variables[i].parse(own.values[i].data(), settings);
    }
    settings.chosen_threads = static_cast<int>(own.threads);
    return settings;
}

void do_without_blas(Settings& settings) {
    static std::atomic<bool> warned{false};
    if (!warned.exchange(true))
        std::fputs(
            "hesstri: ignoring HESSTRI_KERNELS=blas: the caller has no BLAS and LAPACK for this call\n",
            stderr);
    settings.kernels = best_kernel_set();
}

}  // namespace hesstri
