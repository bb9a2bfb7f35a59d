# The roots of (w - 1)(w - 2)...(w - 15) are very sensitive.
import hesstri
import numpy as np

a = np.eye(15, k=-1)
a[0] = -np.poly(np.arange(1, 16))[1:]

w, radii = hesstri.eigvals(a, np.eye(15), refine=True, bounds=True)
print(f"the largest is {w.real.max():.13f}")
print("all have 14 digits" if (radii < 1e-14 * abs(w)).all() else "some have fewer")

# It prints:
#   the largest is 15.0000000000000
#   all have 14 digits
