// A minimal test harness. `hesstri-tests SUITE [PREFIX]` runs the tests of test_SUITE.cpp.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

namespace hesstri::testing {

bool register_test(const char* file, const char* name, void (*body)());
void record_failure(const char* file, int line, const char* condition, const std::string& details);

// Those that the program's arguments name. Returns its exit status.
int run_tests(int argc, char** argv);

// Ends the test as skipped.
[[noreturn]] void skip(const std::string& reason);

template <class... Parts>
std::string text(const Parts&... parts) {
    std::ostringstream stream;
    static_cast<void>((stream << ... << parts));
    return stream.str();
}

inline std::uint64_t from_environment(const char* name, std::uint64_t otherwise) {
    const char* value = std::getenv(name);
    return value != nullptr ? std::stoull(value) : otherwise;
}

// The harness replaces XERBLA, as LAPACK's tests do. Returns the calls since the last time, each as "NAME 5".
std::vector<std::string> take_xerbla_calls();

// Runs the body in a child process, and returns what it wrote to stderr. A crash, a failed
// expectation or a hang in the child fails the test.
std::string in_child(void (*body)());

}  // namespace hesstri::testing

#define TEST(name)                                                                                          \
    void name();                                                                                            \
    [[maybe_unused]] const bool name##_registered = hesstri::testing::register_test(__FILE__, #name, name); \
    void name()

// The arguments after the condition describe the case.
#define EXPECT(condition, ...)                                                      \
    ((condition) ? void()                                                           \
                 : hesstri::testing::record_failure(__FILE__, __LINE__, #condition, \
                                                    hesstri::testing::text(__VA_ARGS__)))
