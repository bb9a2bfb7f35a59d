suite_test(kernels)
suite_test(waves)
suite_test(dense)
