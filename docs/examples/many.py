# A damped oscillator, for a thousand values of the damping at once.
import hesstri
import numpy as np

damping = np.linspace(0, 3, 1000).reshape(-1, 1, 1)
w = hesstri.polyeig([[1]], damping, [[1]], right=False)

oscillates = (w.imag != 0).any(axis=1)
print(f"it oscillates up to a damping of {damping[oscillates].max():.2f}")

# It prints:
#   it oscillates up to a damping of 2.00
