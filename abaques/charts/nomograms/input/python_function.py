"""A user's Python function as a formula, whether it is written for arrays or for one number at a time."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

import numpy as np

from abaques.core.errors import AbaquesError
from abaques.core.record import record
from abaques.nomography.expression import Values
from scales.scale import Array

_SPOT_CHECKS = 3  # elements of a vectorised call that are compared with a call on that element alone


def result_name(function: Callable[..., Any], ranges: Collection[str]) -> str:
    """Return the name of the result variable: the function's name, or "result" if that is invalid or taken."""
    name = getattr(function, "__name__", "")
    code = getattr(function, "__code__", None)
    arguments = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount] if code else ranges
    return name if name.isidentifier() and name not in arguments else "result"


@record(eq=False)
class VectorisedFunction:
    """Wraps a user's Python function so that it takes arrays, and gives NaN where it is undefined."""

    function: Callable[..., Any]
    names: Sequence[str]
    constants: Mapping[str, float]

    @np.errstate(all="ignore")
    def __call__(self, values: Values) -> Array:
        arrays = np.broadcast_arrays(*(np.asarray(values[name], dtype=float) for name in self.names))
        found = self._try_on_arrays(arrays)
        if found is None:
            points = zip(*(array.ravel().tolist() for array in arrays), strict=True)
            found = np.reshape([self._value_at(point) for point in points], arrays[0].shape)
        return found

    def _try_on_arrays(self, arrays: Sequence[Array]) -> Array | None:
        """Return the function's values from one call on whole arrays.

        Return None if the function does not take arrays, or mixes their elements, as np.max([a, b]) does.
        """
        try:
            found = np.broadcast_to(self._call([array.copy() for array in arrays]), arrays[0].shape)
            found = np.where(found.imag == 0, found.real, np.nan).astype(float)
        except (TypeError, ValueError, ArithmeticError, IndexError):
            return None
        for index in np.linspace(0, found.size - 1, min(found.size, _SPOT_CHECKS)).astype(int):
            try:
                alone = _real_or_nan(self._call([array.flat[index : index + 1] for array in arrays]))
            except (TypeError, ValueError, ArithmeticError):
                continue
            if not np.isclose(alone, found.flat[index], rtol=1e-6, atol=0, equal_nan=True):
                return None
        return found

    def _value_at(self, point: Sequence[float]) -> float:
        """Return the function's value at one point, or NaN where the function is undefined."""
        try:
            found = self._call(point)
        except (ValueError, ArithmeticError):
            return np.nan
        except TypeError as error:
            raise AbaquesError(
                f"the function cannot be called with {', '.join(self.names)}: {error}. Give a range for each argument.",
                "range",
            ) from None
        if found is None:
            return np.nan
        try:
            return _real_or_nan(found)
        except (TypeError, ValueError):
            raise AbaquesError(f"the function must return one number, not {found!r:.60}.", "formula") from None

    def _call(self, values: Sequence[Any]) -> Any:
        """Call the user's function by keyword, with these values of the variables and with the constants."""
        return self.function(**dict(zip(self.names, values, strict=True)), **self.constants)


def _real_or_nan(found: Any) -> float:
    """Convert a function's return value to a float, or to NaN if it has an imaginary part."""
    number = complex(found if isinstance(found, float | int) else np.asarray(found).item())
    return np.nan if number.imag else number.real
