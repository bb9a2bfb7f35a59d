#include "support/harness.hpp"

int main(int argc, char** argv) { return hesstri::testing::run_tests(argc, argv); }
