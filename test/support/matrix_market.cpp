#include "support/matrix_market.hpp"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "support/peers.hpp"

namespace hesstri::support {
namespace {

[[noreturn]] void fail_at(const std::string& name, Index line, const std::string& cause) {
    throw ReadError(name + ":" + std::to_string(line) + ": " + cause);
}

std::string quote(const std::string& word) {
    std::string shown = word.substr(0, 40);
    std::ranges::replace_if(
        shown, [](char c) { return c < ' ' || c > '~'; }, '?');
    return "'" + shown + "'";
}

// Splits the input into lines of lower-case words. Knows the encodings and line ends.
class Lines {
public:
    Lines(std::istream& input, std::string name) : input_(*input.rdbuf()), name_(std::move(name)) {
        const int first = input_.sgetc();
        if (first == 0x1f) fail("the file looks compressed; unpack it with gunzip first");
        if (first == 0xef) skip_mark({0xef, 0xbb, 0xbf});
        if (first == 0xff || first == 0xfe) {
            skip_mark({first, first ^ 1});
            encoding_ = first == 0xff ? Encoding::utf16_little : Encoding::utf16_big;
        }
    }

    [[noreturn]] void fail(const std::string& cause) const {
        fail_at(name_, std::max<Index>(1, number_), cause);
    }
    [[nodiscard]] Index number() const { return number_; }

    // The next line that is not blank; empty at the end of the input.
    std::vector<std::string> next(bool skip_comments = true) {
        std::vector<std::string> words;
        while (words.empty() && !at_end_) words = read_line(skip_comments);
        return words;
    }

private:
    enum class Encoding { bytes, utf16_little, utf16_big };
    static constexpr int end = std::char_traits<char>::eof();

    void skip_mark(std::initializer_list<int> mark) {
        for (const int byte : mark) {
            if (input_.sbumpc() != byte) fail("this is not a text file");
        }
    }

    int get() {
        const int first = input_.sbumpc();
        if (encoding_ == Encoding::bytes || first == end) return first;
        const int second = input_.sbumpc();
        if (second == end) return end;
        return std::min(0xff,
                        encoding_ == Encoding::utf16_little ? second * 256 + first : first * 256 + second);
    }

    std::vector<std::string> read_line(bool skip_comments) {
        constexpr std::size_t longest = 4096;
        std::vector<std::string> words;
        std::size_t length = 0;
        bool in_word = false;
        bool in_comment = false;
        int c = get();
        if (c == '\n' && after_return_) c = get();
        if (c != end) ++number_;
        for (; c != end && c != '\n' && c != '\r'; c = get()) {
            in_comment = in_comment || (skip_comments && c == '%');
            if (in_comment) continue;
            if (c == 0) fail("this is not a text file, or it is UTF-16 without a byte-order mark");
            if (++length > longest) fail("the line is too long");
            const bool blank = c == ' ' || c == '\t' || c == '\f' || c == 0x1a;
            if (!blank && !in_word) words.emplace_back();
            if (!blank) words.back() += static_cast<char>(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
            in_word = !blank;
        }
        after_return_ = c == '\r';
        at_end_ = c == end;
        return words;
    }

    std::streambuf& input_;
    std::string name_;
    Encoding encoding_ = Encoding::bytes;
    Index number_ = 0;
    bool after_return_ = false;
    bool at_end_ = false;
};

enum class Format { coordinate, array };
enum class Field { real, integer, complex, pattern, double_precision };
enum class Symmetry { general, symmetric, skew, hermitian };

class Reader {
public:
    Reader(std::istream& input, const std::string& name) : lines_(input, name) { matrix_.name = name; }

    MarketMatrix read(Index largest_order) {
        read_banner();
        const Index count = read_sizes(largest_order);
        Index row = first_stored_row(0);
        Index column = 0;
        for (Index done = 0; done < count; ++done) {
            const std::vector<std::string> words = lines_.next();
            if (words.empty()) {
                lines_.fail("the file ends after " + std::to_string(done) + " of " + std::to_string(count) +
                            " entries");
            }
            read_entry(words, row, column);
            if (++row == matrix_.order) row = first_stored_row(++column);
        }
        if (!lines_.next().empty())
            lines_.fail("more entries than the " + std::to_string(count) + " that the size line announces");
        return std::move(matrix_);
    }

private:
    template <class Enum>
    Enum keyword(const std::string& word, std::initializer_list<std::string_view> known) const {
        const auto* found = std::ranges::find(known, word);
        if (found != known.end()) return static_cast<Enum>(found - known.begin());
        std::string expected;
        for (const std::string_view name : known) expected.append(expected.empty() ? "" : ", ").append(name);
        lines_.fail("found " + quote(word) + " in the first line, expected one of: " + expected);
    }

    void read_banner() {
        const std::vector<std::string> words = lines_.next(false);
        if (words.size() != 5 || (words[0] != "%%matrixmarket" && words[0] != "%matrixmarket") ||
            words[1] != "matrix") {
            lines_.fail("expected a first line like '%%MatrixMarket matrix coordinate real general'");
        }
        format_ = keyword<Format>(words[2], {"coordinate", "array"});
        field_ = keyword<Field>(words[3], {"real", "integer", "complex", "pattern", "double"});
        symmetry_ = keyword<Symmetry>(words[4], {"general", "symmetric", "skew-symmetric", "hermitian"});
        if (format_ == Format::array && field_ == Field::pattern)
            lines_.fail("a pattern needs the coordinate format");
        matrix_.is_complex = field_ == Field::complex;
    }

    // Returns the number of entries that follow.
    Index read_sizes(Index largest_order) {
        const std::vector<std::string> words = lines_.next();
        const bool is_array = format_ == Format::array;
        if (words.size() != (is_array ? 2 : 3)) {
            lines_.fail(is_array ? "expected the size line: rows columns"
                                 : "expected the size line: rows columns entries");
        }
        const Index n = whole_number(words[0]);
        const std::string shape = words[0] + " x " + words[1];
        if (whole_number(words[1]) != n) lines_.fail("the matrix is " + shape + ", not square");
        if (n > largest_order) {
            lines_.fail("a dense " + shape +
                        " pencil is too large for this machine's memory; the limit is n = " +
                        std::to_string(largest_order));
        }
        matrix_.order = n;
        matrix_.size_line = lines_.number();
        if (!is_array) return whole_number(words[2]);
        return symmetry_ == Symmetry::general ? n * n : n * (symmetry_ == Symmetry::skew ? n - 1 : n + 1) / 2;
    }

    [[nodiscard]] Index first_stored_row(Index column) const {
        if (symmetry_ == Symmetry::general) return 0;
        return symmetry_ == Symmetry::skew ? column + 1 : column;
    }

    // `row` and `column` are where an array's next entry belongs.
    void read_entry(const std::vector<std::string>& words, Index row, Index column) {
        const std::size_t indices = format_ == Format::coordinate ? 2 : 0;
        const std::size_t values = field_ == Field::pattern ? 0 : (field_ == Field::complex ? 2 : 1);
        if (words.size() != indices + values) {
            lines_.fail("expected " + std::to_string(indices + values) + " numbers in an entry, found " +
                        std::to_string(words.size()));
        }
        if (indices > 0) {
            row = index(words[0]);
            column = index(words[1]);
        }
        const std::complex<double> value(values > 0 ? real_number(words[indices]) : 1,
                                         values > 1 ? real_number(words.back()) : 0);
        matrix_.entries.push_back({row, column, value});
        if (symmetry_ != Symmetry::general) add_mirror_image(row, column, value);
    }

    void add_mirror_image(Index row, Index column, std::complex<double> value) {
        const std::complex<double> image =
            symmetry_ == Symmetry::skew ? -value
                                        : (symmetry_ == Symmetry::hermitian ? std::conj(value) : value);
        if (row == column) {
            if (image != value)
                lines_.fail("this diagonal entry contradicts the symmetry that the first line declares");
            return;
        }
        (row > column ? has_lower_ : has_upper_) = true;
        if (has_lower_ && has_upper_)
            lines_.fail("entries on both sides of the diagonal; store one triangle, or declare 'general'");
        matrix_.entries.push_back({column, row, image});
    }

    [[nodiscard]] Index whole_number(const std::string& word) const {
        Index value = 0;
        const char* end = word.data() + word.size();
        const auto [stop, error] = std::from_chars(word.data() + (word[0] == '+' ? 1 : 0), end, value);
        if (error != std::errc{} || stop != end || value < 0)
            lines_.fail(quote(word) + " is not a count or an index");
        return value;
    }

    [[nodiscard]] Index index(const std::string& word) const {
        const Index value = whole_number(word);
        if (value < 1 || value > matrix_.order)
            lines_.fail("index " + word + " is outside 1.." + std::to_string(matrix_.order));
        return value - 1;
    }

    // Fortran writes 1.0D+00, and 1.0-100 when the exponent has three digits.
    [[nodiscard]] double real_number(const std::string& word) const {
        std::string text = word;
        std::ranges::replace(text, 'd', 'e');
        const std::size_t sign = text.find_first_of("+-", 1);
        if (sign != std::string::npos && text[sign - 1] != 'e' && text.size() == sign + 4)
            text.insert(sign, "e");
        char* stop = nullptr;
        const double value = std::strtod(text.c_str(), &stop);
        if (*stop != '\0' || text.find('x') != std::string::npos) {
            lines_.fail(
                quote(word) + " is not a number" +
                (text.find(',') != std::string::npos ? "; write a decimal point, and no commas" : ""));
        }
        if (!std::isfinite(value)) lines_.fail(quote(word) + " is not a finite number");
        return value;
    }

    Lines lines_;
    MarketMatrix matrix_;
    Format format_{};
    Field field_{};
    Symmetry symmetry_{};
    bool has_lower_ = false;
    bool has_upper_ = false;
};

template <class T>
Matrix<T> to_dense(const MarketMatrix& source) {
    if (source.is_complex && !is_complex<T>)
        fail_at(source.name, 1, "the matrix is complex: use precision c or z");
    Matrix<T> m(source.order);
    for (const auto& [row, column, value] : source.entries) {
        if constexpr (is_complex<T>) {
            m(row, column) += static_cast<T>(value);
        } else {
            m(row, column) += static_cast<T>(value.real());
        }
        if (!std::isfinite(magnitude(m(row, column)))) {
            fail_at(source.name, source.size_line,
                    "entry (" + std::to_string(row + 1) + ", " + std::to_string(column + 1) +
                        ") overflows in precision " + precision_letter<T>);
        }
    }
    return m;
}

}  // namespace

Index largest_order_in_memory() {
    constexpr double matrices = 14;  // the pencil, a result, and the checker's copies
    const double bytes =
        static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    return static_cast<Index>(std::sqrt(bytes / (matrices * sizeof(double))));
}

MarketMatrix read_market(std::istream& input, const std::string& name, Index largest_order) {
    return Reader(input, name).read(largest_order);
}

MarketMatrix read_market(const std::string& path) {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) throw ReadError(path + ": is a folder, not a file");
    std::ifstream input(path, std::ios::binary);
    if (!input) throw ReadError(path + ": cannot be opened: " + std::strerror(errno));
    return read_market(input, path, largest_order_in_memory());
}

template <class T>
Pair<T> market_pencil(const MarketMatrix& a, const MarketMatrix& b, bool keeps_b) {
    if (a.order != b.order) {
        fail_at(b.name, b.size_line,
                "its order is " + std::to_string(b.order) + ", but that of " + a.name + " is " +
                    std::to_string(a.order));
    }
    Pair<T> pencil{to_dense<T>(a), to_dense<T>(b)};
    if (!keeps_b) triangularize(pencil);
    return pencil;
}

#define INSTANTIATE(T) template Pair<T> market_pencil<T>(const MarketMatrix&, const MarketMatrix&, bool);
HESSTRI_FOR_EACH_SCALAR_AND_WIDE(INSTANTIATE)

}  // namespace hesstri::support
