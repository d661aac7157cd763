"""A node where every member is hinged can spin, and that is not a mechanism.

In a plane frame it spins about z. In space a hinge still passes torque, so the node spins only
about the axes, if any, that are square to all its members.
"""

import numpy as np

from ..core.matrices import independent_columns
from ..core.scalars import Array, shadow


def spins(couples: Array, ends: Array, pins: Array, held: Array) -> Array:
    """For each node, the projector onto the rotations that nothing resists.

    `couples` has the axes (member, end, rotation, stress), and `held` (node, rotation).
    """
    count, size = held.shape
    projectors = np.zeros((count, size, size))
    if size and pins.any():
        grip = held[..., None] * np.eye(size)
        on_pins = shadow(couples[pins[ends]])
        np.add.at(grip, ends[pins[ends]], on_pins @ on_pins.swapaxes(1, 2))
        strengths, directions = np.linalg.eigh(grip[pins])
        projectors[pins] = directions * (strengths < 1e-14)[:, None] @ directions.swapaxes(1, 2)
    return projectors


def gauge(projectors: Array) -> Array:
    """Rotations to leave out of the unknowns: one for each way in which a node spins."""
    shares = projectors.diagonal(axis1=1, axis2=2)
    left_out = shares > 1 - 1e-9
    for node in np.flatnonzero(shares.sum(axis=1) > left_out.sum(axis=1) + 0.5):  # a skew axis
        strengths, directions = np.linalg.eigh(projectors[node])
        left_out[node] = independent_columns(directions[:, strengths > 0.5].T)
    return left_out
