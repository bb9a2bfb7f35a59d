import numpy as np
import pytest


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture(params=[np.float32, np.float64, np.complex64, np.complex128])
def draw(request, rng):
    """Gives random arrays of a shape, in one precision."""

    def array(*shape):
        values = rng.standard_normal(shape)
        if np.dtype(request.param).kind == "c":
            values = values + 1j * rng.standard_normal(shape)
        return values.astype(request.param)

    return array
