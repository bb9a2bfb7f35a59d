suite_test(vectors)
