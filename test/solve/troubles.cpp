#include "solve/troubles.hpp"

#include <fstream>
#include <numbers>
#include <sstream>

#include "support/matrix_market.hpp"
#include "support/peers.hpp"

namespace hesstri::testing {
namespace {

using namespace support;
using Complex = std::complex<double>;
using Square = Matrix<double>;

constexpr double pi = std::numbers::pi;

Square orthogonal(Index n, std::uint64_t seed) {
    Pair<double> p{Square::identity(n), make_pencil<double>("zero_b", n, seed).a};
    triangularize(p);
    return p.a;
}

// m = u m v^T
void mix(MatrixView<double> m, const Square& u, const Square& v) {
    const Square product(m.rows);
    gemm<double>('N', 'N', 1, u.view(), m, 0, product.view());
    gemm<double>('N', 'C', 1, product.view(), v.view(), 0, m);
}

Trouble blank(const char* name, Index n, double rtol) {
    return {name, {Square(n), Square(n)}, {}, {rtol}, 0};
}

Trouble mixed(Trouble t) {
    const Index n = t.pencil.a.order();
    for (const Square* m : {&t.pencil.a, &t.pencil.b}) mix(m->view(), orthogonal(n, 1), orthogonal(n, 2));
    return t;
}

// Each quarter of A and of B by itself, which keeps their structure.
Trouble mixed_in_quarters(Trouble t) {
    const Index m = t.pencil.a.order() / 2;
    const Square u = orthogonal(m, 1);
    for (const Square* whole : {&t.pencil.a, &t.pencil.b}) {
        for (Index k = 0; k < 4; ++k)
            mix(whole->view().block(Range{0, m}.shifted(k / 2 * m), Range{0, m}.shifted(k % 2 * m)), u, u);
    }
    return t;
}

// The roots of x^2 - sum x + product.
void add_roots(Trouble& t, double sum, double product) {
    const Complex root = std::sqrt(Complex{sum * sum / 4 - product});
    t.finite.insert(t.finite.end(), {sum / 2 + root, sum / 2 - root});
}

// Small fractions, many of them repeated. So many of each two pairs are stable.
Trouble known_spectrum(const char* name, Index n, Index stable) {
    Trouble t = blank(name, n, 1e-12);
    t.select = "lhp";
    Random random(1);
    for (Index i = 0; i < n; i += 2) {
        const auto draw = [&](Index most) { return static_cast<double>(random.between(1, most)); };
        const bool is_stable = i / 2 % 2 < stable;
        const Complex alpha{is_stable ? -draw(12) : draw(12), draw(6)};
        const double beta = t.pencil.b(i, i) = t.pencil.b(i + 1, i + 1) = draw(4);
        t.pencil.a(i, i) = t.pencil.a(i + 1, i + 1) = alpha.real();
        t.pencil.a(i + 1, i) = -(t.pencil.a(i, i + 1) = alpha.imag());
        t.finite.insert(t.finite.end(), {alpha / beta, std::conj(alpha) / beta});
        t.selected += is_stable ? 2 : 0;
    }
    return mixed(t);
}

Trouble cyclic_shift(Index n) {
    Trouble t = blank("cyclic_shift", n, 1e-13);
    for (Index j = 0; j < n; ++j) {
        t.pencil.a((j + 1) % n, j) = t.pencil.b(j, j) = 1;
        t.finite.push_back(std::polar(1.0, 2 * pi * static_cast<double>(j) / static_cast<double>(n)));
    }
    return t;
}

Trouble coupled_exchange_blocks(Index n, double coupling) {
    Trouble t = blank("coupled_exchange_blocks", n, 1e-13);
    for (Index j = 0; j < n; j += 2) {
        t.pencil.a(j, j + 1) = t.pencil.a(j + 1, j) = t.pencil.b(j, j) = t.pencil.b(j + 1, j + 1) = 1;
        t.pencil.a((j + 2) % n, j + 1) = coupling;
        const Complex root =
            std::sqrt(1.0 + std::polar(coupling, 2 * pi * static_cast<double>(j) / static_cast<double>(n)));
        t.finite.insert(t.finite.end(), {root, -root});
    }
    return t;
}

// x^2 M - x C + M, with eigenvalues in close pairs on the unit circle.
Trouble palindromic_quadratic(Index n) {
    Trouble t = blank("palindromic_quadratic", n, 1e-12);
    const Index m = n / 2;
    for (Index j = 0; j < m; ++j) {
        const double mass = j % 2 == 0 ? 0.5 : 7;
        const double sum =
            1.9 * std::cos(static_cast<double>(j - j % 4)) + 1e-5 * static_cast<double>(j % 4 > 1);
        t.pencil.a(j, m + j) = t.pencil.b(j, j) = 1;
        t.pencil.a(m + j, j) = -(t.pencil.b(m + j, m + j) = mass);
        t.pencil.a(m + j, m + j) = sum * mass;
        add_roots(t, sum, 1);
    }
    return mixed_in_quarters(t);
}

// The symplectic pencil of x' = F x + G u for a shift F: one chain at zero, and one at infinity.
Trouble riccati_shift_chain(Index n) {
    const Index m = n / 2;
    Trouble t{"riccati_shift_chain", {Square(n), Square(n)}, {}, {}, -1, "iuc", m};
    for (Index j = 0; j < m; ++j) {
        if (j > 0) t.pencil.a(j - 1, j) = t.pencil.b(m + j, m + j - 1) = 1;
        t.pencil.a(m + j, j) = -(t.pencil.a(m + j, m + j) = t.pencil.b(j, j) = 1);
    }
    t.pencil.b(m - 1, n - 1) = 1;
    return t;
}

// The same for a diagonal F, whose first mode is 1 and all but out of reach.
Trouble riccati_near_circle(Index n) {
    Trouble t = blank("riccati_near_circle", n, 1e-10);
    const Index m = n / 2;
    std::tie(t.select, t.selected) = std::pair{"iuc", m};
    t.finite = {1 + 2e-8, 1 - 2e-8};
    for (Index j = 0; j < m; ++j) {
        const double mode = 1 - 0.9 * static_cast<double>(j) / static_cast<double>(m);
        const double weight = j == 0 ? 2e-8 : 1;
        t.pencil.a(j, j) = t.pencil.b(m + j, m + j) = mode;
        t.pencil.a(m + j, m + j) = t.pencil.b(j, j) = 1;
        t.pencil.a(m + j, j) = -(t.pencil.b(j, m + j) = weight);
        if (j > 0) add_roots(t, mode + 2 / mode, 1);
    }
    return mixed_in_quarters(t);
}

Trouble damped_quadratic_tiny(Index n) {
    Trouble t = blank("damped_quadratic_tiny", n, 1e-9);
    const Index m = n / 2;
    for (Index j = 0; j < m; ++j) {
        const double spread = 1 + static_cast<double>(j) / static_cast<double>(m);
        add_roots(t, t.pencil.b(j, j) = 4e-4 * spread, t.pencil.a(j, j) = 1e-8 * spread);
        t.pencil.b(j, m + j) = -(t.pencil.a(m + j, m + j) = t.pencil.b(m + j, j) = 1);
    }
    return mixed_in_quarters(t);
}

// The colleague pencil of (1 + 1e-10 x) T(x), for Chebyshev's polynomial T of degree n - 1.
Trouble colleague_tiny_leading(Index n) {
    Trouble t = blank("colleague_tiny_leading", n, 1e-3);
    t.finite = {-1e10};
    for (Index i = 1; i < n; ++i) {
        t.pencil.b(i, i) = 1;
        t.pencil.a(i, i - 1) = i + 1 < n ? 0.5 : 1;
        if (i + 1 < n) t.pencil.a(i, i + 1) = 0.5;
        t.finite.emplace_back(std::cos(pi * (static_cast<double>(i) - 0.5) / static_cast<double>(n - 1)));
        t.rtol.push_back(1e-12);
    }
    t.pencil.a(0, 0) = -1;
    t.pencil.b(0, 0) = 1e-10;
    return t;
}

// A chain of integrators, whose system has no zeros. With a spread, its states have units far apart.
Trouble system_pencil(const char* name, Index n, double spread) {
    Trouble t{name, {Square(n), Square(n)}, {}, {}, n, "", 0, true};
    Random random(1);
    for (Index j = 0; j + 1 < n; ++j) {
        for (Index i = j; i + 1 < n; ++i)
            t.pencil.a(i, j) = random.normal<double>() * std::pow(spread, random.uniform());
        t.pencil.a(j, j + 1) = std::pow(spread, random.uniform());
        t.pencil.b(j, j) = 1;
    }
    t.pencil.a(n - 1, 0) = 1;
    return t;
}

Trouble singular_of_half_rank(Index n) {
    Trouble t{"singular_of_half_rank", {Square(n), Square(n)}, {}, {1e-6}, -1, "", 0, true};
    for (Index j = 0; j < n / 2; ++j) {
        t.finite.emplace_back(t.pencil.a(j, j) = 4 * static_cast<double>(j + 1));
        t.pencil.b(j, j) = 1;
    }
    return mixed(t);
}

// The text of a key's value in a flat JSON object, without brackets, commas and quotes. Empty for null.
std::string value_of(const std::string& object, const std::string& key) {
    const std::size_t at = object.find('"' + key + "\":");
    std::string value;
    for (std::size_t i = at + key.size() + 3, depth = 0; at != std::string::npos && i < object.size(); ++i) {
        const char c = object[i];
        if (depth == 0 && (c == ',' || c == '}')) break;
        depth += c == '[' ? 1 : (c == ']' ? -1 : 0);
        value += std::string_view("[],\"").find(c) == std::string::npos ? c : ' ';
    }
    const std::size_t first = value.find_first_not_of(' ');
    if (first == std::string::npos || value.substr(first).starts_with("null")) return "";
    return value.substr(first, value.find_last_not_of(' ') + 1 - first);
}

Trouble reported(const std::string& folder, const std::string& name, const std::string& object) {
    const std::string stem = folder + '/' + name;
    Trouble t{name, market_pencil<double>(read_market(stem + "_a.mtx"), read_market(stem + "_b.mtx"))};
    std::istringstream finite(value_of(object, "finite"));
    for (double real = 0, imaginary = 0; finite >> real >> imaginary;) t.finite.emplace_back(real, imaginary);
    std::istringstream rtol(value_of(object, "rtol"));
    for (double one = 0; rtol >> one;) t.rtol.push_back(one);
    if (const std::string count = value_of(object, "infinite"); !count.empty()) t.infinite = std::stol(count);
    t.select = value_of(object, "select");
    if (!t.select.empty()) t.selected = std::stol(value_of(object, "selected"));
    t.is_advisory = value_of(object, "advisory") == "true";
    return t;
}

}  // namespace

std::vector<Trouble> generated_troubles(Index n) {
    std::vector<Trouble> all{known_spectrum("half_stable", n, 1),
                             known_spectrum("empty_selection", n, 0),
                             cyclic_shift(n),
                             coupled_exchange_blocks(n, 1e-3),
                             coupled_exchange_blocks(n, 1e-9),
                             palindromic_quadratic(n),
                             riccati_shift_chain(n),
                             riccati_near_circle(n),
                             damped_quadratic_tiny(n),
                             colleague_tiny_leading(n),
                             system_pencil("system_pencil_no_zeros", n, 1),
                             system_pencil("system_pencil_badly_scaled", n, 1e10),
                             singular_of_half_rank(n)};
    for (Trouble& t : all) triangularize(t.pencil);
    return all;
}

std::vector<Trouble> reported_troubles(const std::string& folder) {
    std::ifstream file(folder + "/expected.json");
    std::vector<Trouble> all;
    for (std::string entry; std::getline(file, entry, '}') && entry.find('"') != std::string::npos;) {
        const std::size_t begin = entry.find('"') + 1;
        all.push_back(reported(folder, entry.substr(begin, entry.find('"', begin) - begin), entry));
    }
    return all;
}

}  // namespace hesstri::testing
