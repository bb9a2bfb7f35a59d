// The Matrix Market reader.
#include "support/harness.hpp"
#include "support/matrix_market.hpp"
#include "support/pencils.hpp"

namespace hesstri::testing {
namespace {

using namespace support;
using Entries = std::vector<std::complex<double>>;
using namespace std::complex_literals;

MarketMatrix parse(const std::string& content) {
    std::istringstream input(content);
    return read_market(input, "m.mtx", 1000);
}

// Column by column.
Entries dense(const std::string& content) {
    const MarketMatrix m = parse(content);
    MarketMatrix zero;
    zero.order = m.order;
    return market_pencil<std::complex<double>>(m, zero).a.entries();
}

template <class Action>
std::string error_of(Action action) {
    try {
        action();
    } catch (const ReadError& error) {
        return error.what();
    }
    return "no error";
}

std::string file(const std::string& kind, const std::string& body) {
    return "%%MatrixMarket matrix " + kind + "\n" + body;
}

std::string utf16(const std::string& ascii, bool little) {
    std::string result = little ? "\xff\xfe" : "\xfe\xff";
    for (const char c : ascii) result += little ? std::string{c, '\0'} : std::string{'\0', c};
    return result;
}

std::vector<std::pair<std::string, Entries>> good_files() {
    const std::string plain = file("coordinate real general", "2 2 3\n1 1 1.5\n2 1 -2\n2 2 3e2\n");
    const Entries values{1.5, -2, 0, 300};
    return {
        {plain, values},
        {"\xef\xbb\xbf" + plain, values},
        {utf16(plain, true), values},
        {utf16(plain, false), values},
        {"\r\n%%MATRIXMARKET Matrix COORDINATE Real General \r\n% caf\xe9\r\n\r\n 2\t2 3\r\n1 1 "
         "+1.5D+00\r\n\r\n2 1 -.2d1 % note\r\n2 2 300.",
         values},
        {"%%MatrixMarket matrix array real general\r2 2\r1.5\r-2\r0\r3E+002\r\r", values},
        {file("coordinate real general", "1 1 2\n1 1 1\n1 1 2\n"), {3}},
        {file("array real general", "1 1\n2.5-100\n"), {2.5e-100}},
        {file("coordinate integer symmetric", "2 2 2\n2 1 4\n2 2 -1\n"), {0, 4, 4, -1}},
        {file("coordinate real symmetric", "2 2 1\n1 2 4\n"), {0, 4, 4, 0}},
        {file("coordinate pattern symmetric", "2 2 2\n1 1\n2 1\n"), {1, 1, 1, 0}},
        {file("coordinate real skew-symmetric", "2 2 1\n2 1 4\n"), {0, 4, -4, 0}},
        {file("coordinate complex hermitian", "2 2 2\n1 1 1 0\n2 1 2 3\n"), {1, 2. + 3i, 2. - 3i, 0}},
        {file("array complex symmetric", "2 2\n1 1\n2 3\n4 0\n"), {1. + 1i, 2. + 3i, 2. + 3i, 4}},
        {file("array complex hermitian", "2 2\n1 0\n2 3\n4 0\n"), {1, 2. + 3i, 2. - 3i, 4}},
        {file("array integer skew-symmetric", "3 3\n1\n2\n3\n"), {0, 1, 2, -1, 0, 3, -2, -3, 0}},
        {file("coordinate real general", "2 2 0\n"), {0, 0, 0, 0}},
    };
}

TEST(files_as_people_have_them_give_the_right_matrix) {
    for (const auto& [content, wanted] : good_files()) EXPECT(dense(content) == wanted, content);
}

TEST(a_bad_file_gets_its_line_and_cause) {
    const std::string real = "coordinate real general";
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"", "m.mtx:1: expected a first line"},
        {"2 2 1\n1 1 1\n", "m.mtx:1: expected a first line"},
        {"\x1f\x8b\x08", "m.mtx:1: the file looks compressed"},
        {file("coordinate quaternion general", ""), "m.mtx:1: found 'quaternion'"},
        {file("array pattern general", "1 1\n"), "m.mtx:1: a pattern needs"},
        {file(real, "%\n2 2\n"), "m.mtx:3: expected the size line"},
        {file(real, "2 3 1\n1 1 1\n"), "m.mtx:2: the matrix is 2 x 3, not square"},
        {file(real, "-2 -2 1\n"), "m.mtx:2: '-2' is not a count"},
        {file(real, "4000000000 4000000000 1\n"),
         "m.mtx:2: a dense 4000000000 x 4000000000 pencil is too large"},
        {file(real, "2 2 999999999999\n1 1 1\n"), "m.mtx:3: the file ends after 1 of 999999999999 entries"},
        {file(real, "2 2 1\n1 1 1\n2 2 1\n"), "m.mtx:4: more entries than"},
        {file(real, "2 2 1\n0 1 1\n"), "m.mtx:3: index 0 is outside 1..2"},
        {file(real, "2 2 1\n1 1\n"), "m.mtx:3: expected 3 numbers"},
        {file(real, "2 2 1\n1 1 1,5\n"), "m.mtx:3: '1,5' is not a number; write a decimal point"},
        {file(real, "2 2 1\n1 1 1e\n"), "m.mtx:3: '1e' is not a number"},
        {file(real, "2 2 1\n1 1 NaN\n"), "m.mtx:3: 'nan' is not a finite number"},
        {file("coordinate real symmetric", "2 2 2\n2 1 1\n1 2 1\n"), "m.mtx:4: entries on both sides"},
        {file("coordinate real skew-symmetric", "2 2 1\n1 1 1\n"),
         "m.mtx:3: this diagonal entry contradicts"},
    };
    for (const auto& bad : cases) {
        const std::string message = error_of([&] { parse(bad.first); });
        EXPECT(message.starts_with(bad.second), message, " for ", bad.first);
    }
}

TEST(a_pair_that_is_no_pencil_is_refused) {
    const MarketMatrix one = parse(file("array real general", "1 1\n1e300\n"));
    const MarketMatrix two = parse(file("coordinate complex general", "%\n2 2 0\n"));
    EXPECT(error_of([&] { market_pencil<std::complex<double>>(one, two); }) ==
               "m.mtx:3: its order is 2, but that of m.mtx is 1",
           "");
    EXPECT(error_of([&] { market_pencil<double>(two, two); }).starts_with("m.mtx:1: the matrix is complex"),
           "");
    EXPECT(error_of([&] { market_pencil<std::complex<float>>(one, one); }) ==
               "m.mtx:2: entry (1, 1) overflows in precision c",
           "");
    EXPECT(error_of([] { read_market("no/such.mtx"); }).starts_with("no/such.mtx: cannot be opened"), "");
}

TEST(fuzzed_files_give_a_sound_matrix_or_a_message) {
    const auto seeds = good_files();
    const std::array<std::string, 12> tokens{
        "0", "9", "-", "\n", " ", "%", "e", "99999999999999999999", "1e999", "\r", "\xff", {'\0'}};
    Random random(1);
    Index accepted = 0;
    for (int round = 0; round < 100000; ++round) {
        std::string content = random.pick(seeds).first;
        for (Index edits = random.between(1, 3); edits > 0 && !content.empty(); --edits) {
            const Index at =
                std::max(random.between(0, std::ssize(content)), random.between(0, std::ssize(content)));
            const std::string piece = round % 3 == 0
                                          ? std::string(1, static_cast<char>(random.between(0, 255)))
                                          : random.pick(tokens);
            content.replace(at, random.between(0, 3), round % 5 == 0 ? "" : piece);
        }
        const std::string message = error_of([&] {
            const MarketMatrix m = parse(content);
            for (const auto& [row, column, value] : m.entries) {
                EXPECT(std::min(row, column) >= 0 && std::max(row, column) < m.order &&
                           std::isfinite(std::abs(value)),
                       content);
            }
            ++accepted;
        });
        EXPECT(message == "no error" || message.starts_with("m.mtx:"), message);
    }
    EXPECT(accepted > 1000, "only ", accepted, " files reached the end");
}

}  // namespace
}  // namespace hesstri::testing
