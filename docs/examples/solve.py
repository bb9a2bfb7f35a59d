# Two masses on springs, and a link without mass: K x = w M x.
import hesstri
import numpy as np

stiffness = np.array([[3, 0, -2], [0, 2, -2], [-2, -2, 4]])
mass = np.diag([1, 1, 0])

w, x = hesstri.eig(stiffness, mass)
for value in np.sort(w.real):
    print(f"{value:.6f}")

# It prints:
#   0.381966
#   2.618034
#   inf
