#include "support/harness.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <utility>

#include "support/fortran.hpp"

namespace hesstri::testing {
namespace {

struct Test {
    std::string suite;
    std::string name;
    void (*body)();
};

struct Skipped {
    std::string reason;
};

std::vector<Test>& all_tests() {
    static std::vector<Test> tests;
    return tests;
}

std::atomic<int> failures{0};
std::vector<std::string> xerbla_calls;

enum Outcome { passed, failed, skipped };

Outcome run(const Test& test) {
    failures = 0;
    const auto start = std::chrono::steady_clock::now();
    try {
        test.body();
    } catch (const Skipped& skip) {
        std::printf("skipped %s: %s\n", test.name.c_str(), skip.reason.c_str());
        return skipped;
    } catch (const std::exception& error) {
        record_failure(test.suite.c_str(), 0, "no exception", error.what());
    }
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::printf("%s %s in %.1f s\n", failures == 0 ? "passed" : "FAILED", test.name.c_str(), taken.count());
    return failures == 0 ? passed : failed;
}

}  // namespace

bool register_test(const char* file, const char* name, void (*body)()) {
    all_tests().push_back(
        {std::filesystem::path(file).stem().string().substr(sizeof "test_" - 1), name, body});
    return true;
}

void record_failure(const char* file, int line, const char* condition, const std::string& details) {
    if (++failures <= 30) std::printf("%s:%d: expected %s: %s\n", file, line, condition, details.c_str());
}

void skip(const std::string& reason) { throw Skipped{reason}; }

std::vector<std::string> take_xerbla_calls() { return std::exchange(xerbla_calls, {}); }

std::string in_child(void (*body)()) {
    std::array<int, 2> pipe_ends{};
    if (pipe(pipe_ends.data()) != 0) throw std::runtime_error("no pipe");
    const pid_t child = fork();
    if (child == 0) {
        alarm(300);
        dup2(pipe_ends[1], STDERR_FILENO);
        failures = 0;
        body();
        _exit(failures == 0 ? 0 : 1);
    }
    close(pipe_ends[1]);
    std::string output;
    for (char c = 0; read(pipe_ends[0], &c, 1) == 1;) output += c;
    close(pipe_ends[0]);
    int status = -1;
    waitpid(child, &status, 0);
    EXPECT(status == 0, "the child ended with wait status ", status, "\n", output);
    return output;
}

}  // namespace hesstri::testing

extern "C" void xerbla_(const char* routine, hesstri::support::IntRef argument, std::size_t length) {
    using namespace hesstri::testing;
    xerbla_calls.push_back(text(std::string_view(routine, length), ' ', argument));
}

int hesstri::testing::run_tests(int argc, char** argv) {
    std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
    std::array<int, 3> counts{};
    for (const Test& test : all_tests()) {
        if ((argc < 2 || test.suite == argv[1]) && (argc < 3 || test.name.starts_with(argv[2])))
            ++counts[run(test)];
    }
    std::printf("%d passed, %d failed, %d skipped\n", counts[passed], counts[failed], counts[skipped]);
    constexpr int skip_code = 77;
    if (counts[failed] > 0 || counts[passed] + counts[skipped] == 0) return 1;
    return counts[passed] == 0 ? skip_code : 0;
}
