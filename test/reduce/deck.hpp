// Input decks, which docs/testing.md describes.
#pragma once

#include "reduce/checks.hpp"

namespace hesstri::testing {

// Checks every combination of the values in each section, and prints a line per routine. Returns whether all
// passed, and throws if the deck makes no sense.
bool run_deck(const char* path, Verdict (*check_any)(const Case&));

}  // namespace hesstri::testing
