"""All the influence lines of a beam, as one function of two positions."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from ..core.errors import ModelError, check_limit
from ..core.scalars import Scalar, number, shape_of
from .diagram import Diagram

Kernel = Callable[[Any, Any], Any]


def kernel_of(influence: Callable[[Scalar], Diagram], sign: int) -> Kernel:
    """Each section's influence line is found once, when it is first needed."""
    line = cache(influence)
    line(0.0)  # so that a mechanism is refused at once

    def kernel(x: Any, alpha: Any) -> Any:
        """The effect at `x` of a unit downward force at `alpha`. Arrays are broadcast."""
        if shape_of(x) == shape_of(alpha) == ():
            return sign * line(number(x, "x"))(alpha) + 0
        x, alpha = _paired(x, alpha)
        sections: dict[Scalar, list[int]] = {}
        for index, at in enumerate(x.ravel().tolist()):
            sections.setdefault(at, []).append(index)
        check_limit("points of an integral equation", len(sections), "Use a coarser grid.")
        rows = [line(number(at, "x"))(alpha.flat[index]) for at, index in sections.items()]
        order = np.argsort([i for index in sections.values() for i in index])
        return sign * np.concatenate([[], *rows])[order].reshape(x.shape) + 0

    return kernel


def _paired(x: Any, alpha: Any) -> Any:
    try:
        return np.broadcast_arrays(x, alpha)
    except ValueError:
        raise ModelError(
            f"x has the shape {shape_of(x)} and α {shape_of(alpha)}. For a table, give a column "
            "and a row of numbers, as in K(x[:, None], x)."
        ) from None
