"""Linear algebra that is the same call for exact, small dense and large sparse matrices."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from .scalars import Array, algebra, array, tidy, zeros

Matrix: TypeAlias = Any  # an array, or a SciPy sparse array

DENSE = 150  # up to this size, dense arithmetic is the quicker
WIDEST = 50_000_000  # entries in a band; beyond that, a general sparse solver needs less memory
SINGULAR = 1e-9  # a singular value below this is zero, in a matrix whose entries are of order 1


def assemble(rows: Array, columns: Array, values: Array, shape: tuple[int, int]) -> Matrix:
    """Add each value at its row and column. An index of -1 drops the value."""
    return assemble_all([(rows, columns, values)], shape)


def assemble_all(parts: Sequence[tuple[Array, Array, Array]], shape: tuple[int, int]) -> Matrix:
    """The same for several sets of rows, columns and values."""
    kept = []
    for rows, columns, values in parts:
        keep = np.flatnonzero((rows >= 0) & (columns >= 0) & (values != 0))
        spread = np.zeros(values.shape, np.int32)
        kept.append([each.ravel()[keep] for each in (rows + spread, columns + spread, values)])
    rows, columns, values = map(np.concatenate, zip(*kept, strict=True))
    if values.dtype != object and max(shape) > DENSE:
        return sparse.csr_array((values, (rows, columns)), shape=shape)
    matrix = zeros(shape, values.dtype == object)
    np.add.at(matrix, (rows, columns), values)
    return matrix


@lru_cache(maxsize=16)
def probe(size: int) -> Array:
    """A load that no motion is square to. The response to it shows how soft the softest is."""
    return np.random.default_rng(0).standard_normal(size)


def cholesky(matrix: Matrix) -> Callable[[Array], Array] | None:
    """Like `factorise`, for a symmetric matrix of floats. None unless it is positive definite.

    A sparse matrix is renumbered into a narrow band, whatever order it came in.
    """
    lapack = linalg.lapack
    if isinstance(matrix, np.ndarray):
        factor, failed = lapack.dpotrf(matrix)
        return None if failed else lambda b: lapack.dpotrs(factor, b)[0]
    matrix, size = matrix.tocsr(), matrix.shape[0]
    order = reverse_cuthill_mckee(matrix, symmetric_mode=True)
    place = np.argsort(order)
    rows, columns = np.repeat(place, np.diff(matrix.indptr)), place[matrix.indices]
    width = (rows - columns).max(initial=0)
    if width * size > WIDEST:
        return None
    band, lower = np.zeros((width + 1, size), order="F"), np.flatnonzero(rows >= columns)
    band.ravel("F")[(columns * width + rows)[lower]] = matrix.data[lower]
    factor, failed = lapack.dpbtrf(band, lower=1, overwrite_ab=1)
    return None if failed else lambda b: lapack.dpbtrs(factor, b[order], lower=1)[0][place]


def dense(matrix: Matrix) -> Array:
    return matrix if isinstance(matrix, np.ndarray) else matrix.toarray()


def block(rows: list[list[Matrix]]) -> Matrix:
    if all(isinstance(part, np.ndarray) for row in rows for part in row):
        return np.block(rows)
    return sparse.bmat([[sparse.coo_array(part) for part in row] for row in rows], format="csr")


def factorise(matrix: Matrix) -> Callable[[Array], Array]:
    """A function that solves `matrix @ x = b`. A singular matrix raises `LinAlgError`."""
    if matrix.shape[0] == 0:
        return lambda b: b
    if matrix.dtype == object:
        solve: Callable[[Array], Array] = algebra().solver(tidy(matrix))
        return lambda b: solve(tidy(b)) if b.size else b
    if isinstance(matrix, np.ndarray):
        lu, pivots, singular = linalg.lapack.dgetrf(matrix)
        if singular:
            raise np.linalg.LinAlgError("singular matrix")
        return lambda b: linalg.lapack.dgetrs(lu, pivots, b)[0]
    try:
        return splu(sparse.csc_matrix(matrix)).solve
    except RuntimeError as error:
        raise np.linalg.LinAlgError(str(error)) from error


def null_space(A: Matrix, most: int) -> Array:
    """Orthonormal columns x with A x = 0: all of them, or at least `most` if there are more."""
    m, n = A.shape
    if isinstance(A, np.ndarray) or min(m, n) == 0:
        return _null_part(A, np.eye(n, n if m else min(n, most)))
    # Inverse iteration. This bordered matrix inverts AᵀA + ε² without squaring the condition.
    shift = SINGULAR / 1000
    solve = factorise(block([[shift * sparse.identity(m), A], [A.T, -shift * sparse.identity(n)]]))
    generator, size = np.random.default_rng(0), 2
    while True:
        basis = generator.standard_normal((n, min(size, n)))
        for _ in range(2):
            basis = np.linalg.qr(solve(np.vstack([np.zeros((m, basis.shape[1])), basis]))[m:])[0]
        found = _null_part(A, basis)
        if found.shape[1] < size or size >= most:
            return found
        size = min(4 * size, most)


def _null_part(A: Matrix, basis: Array) -> Array:
    image = A @ basis
    if image.size == 0:
        return basis
    _, sizes, directions = np.linalg.svd(image, full_matrices=len(image) < basis.shape[1])
    return basis @ directions[np.count_nonzero(sizes > SINGULAR) :].T


def independent_columns(A: Array, preference: Array | float = 1.0) -> Array:
    """A mask of as many well-separated columns as A has rows. Ties go to the earlier column."""
    chosen = np.zeros(A.shape[1], dtype=bool)
    if A.size:
        weights = preference * np.linspace(1.001, 1, A.shape[1])
        chosen[linalg.qr(A * weights, mode="r", pivoting=True)[-1][: len(A)]] = True
    return chosen


def echelon(basis: Array, A: Matrix = None) -> tuple[Array, Array]:
    """The same null space, with each vector 1 at a pivot of its own and 0 at the others.

    Such vectors tend to be local. They come with the mask of the pivots, and are exact if the
    matrix `A`, whose null space this is, is given and exact.
    """
    pivots = independent_columns(basis.T.round(9))
    if A is None or A.dtype != object:
        vectors = np.linalg.solve(basis[pivots].T, basis.T).T
        return np.where(np.abs(vectors) > 1e-11, vectors, 0), pivots
    vectors, kept = zeros(basis.shape, True), A[:, ~pivots]
    vectors[pivots] = array(np.eye(basis.shape[1]), True)
    if A.size:
        vectors[~pivots] = -factorise(kept.T @ kept)(kept.T @ A[:, pivots])
    return vectors, pivots
