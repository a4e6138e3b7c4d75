"""Linear forms: matrices whose rows are quantities and whose columns are the unknowns that they depend on.

They are dense for a small truss, so that scipy need not be imported, and sparse for a large one. The same
expressions build both: +, −, @, picking rows, and the functions here.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from xltruss.units import Floats

Form: TypeAlias = Any


def form(shape: tuple[int, int], rows: ArrayLike, columns: ArrayLike, values: ArrayLike, is_dense: bool) -> Form:
    """Entries at the same place add up."""
    rows, columns = np.asarray(rows, dtype=np.int64), np.asarray(columns, dtype=np.int64)
    values = np.broadcast_to(np.asarray(values, dtype=float), rows.shape)
    if is_dense:
        dense = np.zeros(shape)
        np.add.at(dense, (rows, columns), values)
        return dense
    from scipy.sparse import csr_array

    return csr_array((values, (rows, columns)), shape=shape)


def unknowns(counts: Sequence[int], is_dense: bool) -> list[Form]:
    """Divide a vector of unknowns into parts of these sizes, and return the form that picks out each."""
    starts = np.cumsum([0, *counts]).tolist()
    return [
        form((count, starts[-1]), np.arange(count), start + np.arange(count), 1.0, is_dense)
        for start, count in zip(starts, counts, strict=False)
    ]


def scaled(factors: Floats, rows: Form) -> Form:
    """Multiply each row by its factor."""
    if isinstance(rows, np.ndarray):
        return factors[:, None] * rows
    return rows.multiply(factors[:, None]).tocsr()


def stacked(forms: Sequence[Form]) -> Form:
    if isinstance(forms[0], np.ndarray):
        return np.concatenate(forms)
    from scipy.sparse import vstack

    return vstack(forms, format="csr")


def after_zeros(count: int, rows: Form) -> Form:
    """Put so many empty columns in front."""
    if isinstance(rows, np.ndarray):
        return np.concatenate([np.zeros((len(rows), count)), rows], axis=1)
    from scipy.sparse import csr_array, hstack

    return hstack([csr_array((rows.shape[0], count)), rows], format="csr")
