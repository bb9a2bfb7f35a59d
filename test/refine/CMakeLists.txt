suite_test(radii TRUTH PARTS families real_pencils ENVIRONMENT ${same_rounding})
suite_test(refinement ENVIRONMENT ${same_rounding})
