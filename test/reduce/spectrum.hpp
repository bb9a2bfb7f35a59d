// Compares the eigenvalues that xHGEQZ finds after hesstri with those after xGGHD3.
#pragma once

#include "support/true_errors.hpp"

namespace hesstri::testing {

using support::Spectrum;

// The median, over the finite reference values, of the relative distance to the nearest other value.
double median_error(const Spectrum& reference, const Spectrum& values);

// What xGGHD3 gives, and how far that moves when every entry of the pencil changes by one ulp.
struct Reference {
    Spectrum values;
    double noise_floor;  // median_error, but at least 1e-15 (or as many ulp in single precision)
    Index infinite_if_moved;
};

template <class T>
Reference reference_spectrum(const support::Pair<T>& pencil);

// With the current HESSTRI_* settings.
template <class T>
Spectrum hesstri_spectrum(const support::Pair<T>& pencil);

}  // namespace hesstri::testing
