// hesstri-driver DECK: runs an input deck on the local routines, or on LAPACK's drivers above them.
#include <iostream>

#include "dropin/lapack_drivers.hpp"
#include "reduce/deck.hpp"

namespace hesstri::testing {
namespace {

Verdict check_any(const Case& c) {
    const auto is_one_of = [&](std::initializer_list<std::string_view> names) {
        return std::ranges::count(names, c.routine) > 0;
    };
    if (is_one_of({"gghrd2", "gghrr", "ghtrd", "stages"})) return check(c);
    if (is_one_of({"gges", "gges3", "ggesx", "ggev", "ggev3", "ggevx"})) return check_lapack_driver(c);
    throw std::invalid_argument("unknown routine " + c.routine);
}

}  // namespace
}  // namespace hesstri::testing

int main(int argc, char** argv) {
    try {
        if (argc == 2) return hesstri::testing::run_deck(argv[1], hesstri::testing::check_any) ? 0 : 1;
        std::cerr << "usage: hesstri-driver DECK\n";
    } catch (const std::exception& error) {
        std::cerr << argv[1] << ": " << error.what() << '\n';
    }
    return 2;
}
