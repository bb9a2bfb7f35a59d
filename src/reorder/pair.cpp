#include "reorder/pair.hpp"

namespace hesstri {
namespace {

using Square = Corner<double>::Square;

double hypotenuse(double x, double y) { return modulus(std::complex<double>{x, y}); }

// The singular value decomposition of a triangle, in which no step cancels: small angles and the small
// singular value come out as accurate as the large ones.
void diagonalize_b(Corner<double>& c, Index i) {
    Square& b = c.b;
    if (std::abs(b(i, i)) < std::abs(b(i + 1, i + 1)) || (b(i, i) == 0 && b(i, i + 1) != 0)) {
        c.rotate_columns(i, {0, 1});
        c.clear_by_rows(b, i, i);
    }
    if (b(i, i + 1) != 0) {
        const double f = b(i, i);
        const double g = b(i, i + 1);
        const double h = b(i + 1, i + 1);
        const double sum = std::abs(f) + std::abs(h);
        const double difference = std::abs(f) - std::abs(h);
        const double outer = hypotenuse(sum, g);
        const double inner = hypotenuse(difference, g);
        const double largest = (outer + inner) / 2;
        // The tangent is (largest^2 - f^2) / (f g).
        double cosine = 2 * f;
        double sine = (largest + std::abs(f)) * (g / (outer + sum) + g / (inner + difference));
        c.rotate_columns(i, eliminate(cosine, sine));
        c.clear_by_rows(b, i, i);
        b(i, i + 1) = 0;
        b(i + 1, i + 1) =
            std::copysign(std::min(std::abs(f / b(i, i) * h), std::abs(b(i, i))), f / b(i, i) * h);
    }
}

// The block has to stay a pair when it is stored.
void round_if_subnormal(Square& m, Index i, double grain) {
    for (Index k = 0; k < 4; ++k) {
        double& x = m(i + k % 2, i + k / 2);
        if (std::abs(x) < grain) x = std::copysign((std::abs(x) + grain) - grain, x);
    }
}

// With B = diag(b0, b1), the eigenvalues times sqrt(b0 b1) are those of a matrix with A's other two entries
// and this diagonal. They are mean +- sqrt(half_gap^2 +- coupling^2), with the sign of the product of those
// entries.
struct Balanced {
    double beta;
    double mean;
    double half_gap;
    double coupling;
    bool may_be_complex;

    Balanced(const Corner<double>& c, Index i) {
        const double root0 = std::sqrt(std::abs(c.b(i, i)));
        const double root1 = std::sqrt(std::abs(c.b(i + 1, i + 1)));
        const double sign0 = std::copysign(1.0, c.b(i, i));
        const double sign1 = std::copysign(1.0, c.b(i + 1, i + 1));
        const bool is_regular = root0 > 0 && root1 > 0;
        const double first = is_regular ? sign0 * c.a(i, i) * root1 / root0 : 0;
        const double second = is_regular ? sign1 * c.a(i + 1, i + 1) * root0 / root1 : 0;
        beta = root0 * root1;
        mean = (first + second) / 2;
        half_gap = std::abs(first - second) / 2;
        coupling = std::sqrt(std::abs(c.a(i, i + 1))) * std::sqrt(std::abs(c.a(i + 1, i)));
        may_be_complex =
            is_regular && coupling > 0 && (sign0 * c.a(i, i + 1) < 0) != (sign1 * c.a(i + 1, i) < 0);
    }

    [[nodiscard]] double doubt(double roundoff) const { return 4 * roundoff * (std::abs(mean) + coupling); }
    [[nodiscard]] double root_of_difference() const {
        return std::sqrt(std::abs(coupling - half_gap)) * std::sqrt(coupling + half_gap);
    }
};

double size_of_block(const Square& m, Index i) {
    return std::max(
        {std::abs(m(i, i)), std::abs(m(i, i + 1)), std::abs(m(i + 1, i)), std::abs(m(i + 1, i + 1))});
}

// For a diagonal B, and eigenvalues that are real, or as good as real. The larger one goes last.
void split(Corner<double>& c, Index i, const Balanced& form) {
    Square& a = c.a;
    Square& b = c.b;
    const double a_unit = normalizer(size_of_block(a, i));
    const double b_unit = normalizer(size_of_block(b, i));
    double alpha = 1;
    double beta = 0;
    if (form.beta > 0) {
        const double root = !form.may_be_complex
                                ? hypotenuse(form.half_gap, form.coupling)
                                : (form.half_gap > form.coupling ? form.root_of_difference() : 0);
        alpha = (form.mean + std::copysign(root, form.mean)) * a_unit;
        beta = form.beta * b_unit;
        const double unit = normalizer(std::max(std::abs(alpha), beta));
        alpha *= unit;
        beta *= unit;
    }
    // The last row of beta A - alpha B is to vanish. The larger of its columns tells how.
    const auto shifted = [&](Index row, Index column) {
        return beta * (a(row, column) * a_unit) - alpha * (b(row, column) * b_unit);
    };
    const auto size_of_column = [&](Index j) {
        return std::abs(shifted(i, j)) + std::abs(shifted(i + 1, j));
    };
    const Index j = size_of_column(i) >= size_of_column(i + 1) ? i : i + 1;
    double upper = shifted(i, j);
    double lower = shifted(i + 1, j);
    c.rotate_rows(i, eliminate(upper, lower));
    // The last rows of A and B are now parallel, and the larger has the more accurate direction.
    const Square& larger = std::abs(alpha) >= beta ? a : b;
    double diagonal = larger(i + 1, i + 1);
    c.rotate_columns(i, restoring_rotation(diagonal, larger(i + 1, i)));
    a(i + 1, i) = b(i + 1, i) = 0;
    if (beta == 0) b(i + 1, i + 1) = 0;
}

}  // namespace

void standardize_pair(Corner<double>& corner, Index i, double roundoff) {
    corner.clear_by_rows(corner.b, i, i);
    if (corner.a(i + 1, i) != 0) {
        diagonalize_b(corner, i);
        round_if_subnormal(corner.a, i, corner.grain * corner.a_scale);
        round_if_subnormal(corner.b, i, corner.grain * corner.b_scale);
        const Balanced form(corner, i);
        const bool is_complex_pair =
            form.may_be_complex && form.coupling - form.half_gap > form.doubt(roundoff);
        if (!is_complex_pair && corner.a(i + 1, i) != 0) split(corner, i, form);
    }
    corner.make_positive(i);
    corner.make_positive(i + 1);
}

std::optional<PairEigenvalue> pair_eigenvalue(const Corner<double>& corner, double roundoff) {
    const Balanced form(corner, 0);
    const double margin = form.coupling - form.half_gap;
    if (!form.may_be_complex || margin < -2 * form.doubt(roundoff)) return {};
    const double imaginary = margin > 0 ? form.root_of_difference() : roundoff * form.coupling;
    const double b0 = std::abs(corner.b(0, 0));
    const double b1 = std::abs(corner.b(1, 1));
    const double largest = std::max(std::abs(corner.a(0, 1)), std::abs(corner.a(1, 0)));
    const double above = std::abs(corner.a(0, 1)) / largest;
    const double below = std::abs(corner.a(1, 0)) / largest;
    return PairEigenvalue{std::complex<double>{form.mean, imaginary} / corner.a_scale,
                          form.beta / corner.b_scale,
                          std::sqrt(b0 * above + b1 * below) / std::sqrt(b1 * above + b0 * below)};
}

}  // namespace hesstri
