suite_test(kernels)
suite_test(waves)
