// Prints rows as an aligned table or as CSV.
#pragma once

#include <cstdio>
#include <optional>
#include <string>
#include <vector>

namespace hesstri::timing {

struct Cell {
    std::string heading;
    int width;
    std::string text;
};

inline std::string formatted(const char* format, std::optional<double> value) {
    if (!value) return "";
    std::string text(32, '\0');
    text.resize(static_cast<std::size_t>(std::snprintf(text.data(), text.size(), format, *value)));
    return text;
}

class Table {
public:
    explicit Table(bool csv) : csv_(csv) {}

    // The first row brings the headings.
    void print(const std::vector<Cell>& row) {
        if (!has_headings_) print_line(row, &Cell::heading);
        has_headings_ = true;
        print_line(row, &Cell::text);
    }

private:
    void print_line(const std::vector<Cell>& row, std::string Cell::*part) const {
        const char* separator = "";
        for (const Cell& cell : row) {
            const std::string& text = cell.*part;
            const int width = csv_ ? 0 : std::max(cell.width, static_cast<int>(cell.heading.size()));
            std::printf("%s%*s", separator, width, text.empty() && !csv_ ? "-" : text.c_str());
            separator = csv_ ? "," : " ";
        }
        std::printf("\n");
        std::fflush(stdout);
    }

    bool csv_;
    bool has_headings_ = false;
};

}  // namespace hesstri::timing
