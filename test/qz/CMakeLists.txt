# Apart, so that a missing folder of pencils shows as a skip.
suite_test(qz TRUTH PARTS hard_pencils real_pencils form ENVIRONMENT ${same_rounding})

suite_test(convergence TRUTH SOURCES bulge_budget.cpp LINK_OPTIONS ${bulge_wraps})
suite_test(drift)
