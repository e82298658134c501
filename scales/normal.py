"""The normal distribution, accurate in both tails.

Importing scipy takes longer than drawing a sheet, so the standard library serves all but large arrays.
"""

import math
from collections.abc import Callable
from functools import cache
from importlib import import_module

import numpy as np
from numpy.typing import ArrayLike

from scales.scale import Array

_SCIPY_ARRAY_SIZE = 50_000  # larger arrays are worth the time that importing scipy takes


def _apply_elementwise(function: Callable[[float], float], values: Array) -> Array:
    """Apply a function of one number to each element of an array, keeping the shape."""
    return np.fromiter(map(function, values.ravel().tolist()), float, values.size).reshape(values.shape)


def cdf(z: ArrayLike) -> Array:
    """Return the standard normal cumulative probability at z."""
    z = np.asarray(z, dtype=float)
    if z.size > _SCIPY_ARRAY_SIZE:
        from scipy.special import ndtr

        return np.asarray(ndtr(z))
    return 0.5 * _apply_elementwise(math.erfc, -z / math.sqrt(2))


def log_cdf(z: ArrayLike) -> Array:
    """Return the log of the standard normal cumulative probability, without underflow in the lower tail."""
    z = np.asarray(z, dtype=float)
    with np.errstate(all="ignore"):
        tail = cdf(-np.abs(z))
        logs = np.where(z > 0, np.log1p(-tail), np.log(tail))
        if (z < -30).any():  # erfc underflows at -38; by -30 the asymptotic series is exact
            w = 1 / (z * z)
            series = np.log1p(w * (-1 + w * (3 + w * (-15 + w * (105 - 945 * w)))))
            logs = np.where(z < -30, series - 0.5 * z * z - np.log(-z * math.sqrt(2 * math.pi)), logs)
    return logs


@cache
def _scalar_quantile_function() -> Callable[[float], float]:
    """Return the standard library's normal quantile function, from its C module if possible, to save 5 ms of import."""
    try:
        inverse = import_module("_statistics")._normal_dist_inv_cdf
    except (ImportError, AttributeError):
        from statistics import NormalDist

        return NormalDist().inv_cdf
    return lambda p: inverse(p, 0.0, 1.0)


def quantile(p: ArrayLike) -> Array:
    """Return the standard normal quantile of p: infinite at 0 and 1, and NaN outside them."""
    p = np.asarray(p, dtype=float)
    if p.size > _SCIPY_ARRAY_SIZE:
        from scipy.special import ndtri

        return np.asarray(ndtri(p))
    inside = (p > 0) & (p < 1)
    ends = np.where(p == 0, -np.inf, np.where(p == 1, np.inf, np.nan))
    return np.where(inside, _apply_elementwise(_scalar_quantile_function(), np.where(inside, p, 0.5)), ends)
