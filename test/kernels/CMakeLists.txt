suite_test(kernels)
