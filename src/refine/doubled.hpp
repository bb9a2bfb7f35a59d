// Numbers that are the sum of two doubles. A file that uses them is compiled with -ffp-contract=off.
#pragma once

namespace hesstri {

struct Doubled {
    double high = 0;
    double low = 0;

    [[nodiscard]] double rounded() const { return high + low; }

    // The rounding error goes to the low part (Knuth).
    void add(double x) {
        const double sum = high + x;
        const double from_x = sum - high;
        low += (high - (sum - from_x)) + (x - from_x);
        high = sum;
    }

    // The halves of the factors multiply exactly (Dekker). A host need not have a library with fma().
    void add_product(double factor, Doubled x) {
        const Doubled a = halves(factor);
        const Doubled b = halves(x.high);
        const double product = factor * x.high;
        add(product);
        low +=
            ((a.high * b.high - product) + a.high * b.low + a.low * b.high) + a.low * b.low + factor * x.low;
    }

private:
    static Doubled halves(double x) {
        const double spread = x * (0x1p27 + 1);
        const double upper = spread - (spread - x);
        return {upper, x - upper};
    }
};

}  // namespace hesstri
