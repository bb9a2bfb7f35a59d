# The deflating subspace of the stable eigenvalues.
import hesstri
import numpy as np

a = np.array([[1, 2, 0], [3, -4, 1], [0, 1, -2]])
b = np.array([[2, 1, 0], [0, 1, 0], [0, 0, 1]])

s, t, alpha, beta, q, z = hesstri.ordqz(a, b, sort="lhp")
stable = np.count_nonzero(alpha.real < 0)
basis = z[:, :stable]
print(stable, "stable eigenvalues come first")

# It prints:
#   2 stable eigenvalues come first
