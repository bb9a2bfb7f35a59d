suite_test(reorder)
