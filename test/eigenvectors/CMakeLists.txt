suite_test(vectors)
suite_test(conditions)
