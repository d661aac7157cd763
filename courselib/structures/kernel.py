"""All the influence lines of a beam, as one function of two positions."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from ..core.errors import check_limit
from ..core.scalars import Scalar, number
from .diagram import Diagram

Kernel = Callable[[Any, Any], Any]


def kernel_of(influence: Callable[[Scalar], Diagram], sign: int) -> Kernel:
    """Each section's influence line is found once, when it is first needed."""
    line = cache(influence)
    line(0.0)  # so that a mechanism is refused at once

    def kernel(x: Any, alpha: Any) -> Any:
        """The effect at `x` of a unit downward force at `alpha`. Arrays are broadcast."""
        if np.ndim(x) == np.ndim(alpha) == 0:
            return sign * line(number(x, "x"))(alpha) + 0
        x, alpha = np.broadcast_arrays(x, alpha)
        sections: dict[Scalar, list[int]] = {}
        for index, at in enumerate(x.ravel().tolist()):
            sections.setdefault(at, []).append(index)
        check_limit("points of an integral equation", len(sections), "Use a coarser grid.")
        rows = [line(number(at, "x"))(alpha.flat[index]) for at, index in sections.items()]
        order = np.argsort([i for index in sections.values() for i in index])
        return sign * np.concatenate([[], *rows])[order].reshape(x.shape) + 0

    return kernel
