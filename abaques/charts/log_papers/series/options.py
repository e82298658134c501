"""The options that choose columns of points. They stand apart so that blank paper need not import the reader."""

from collections.abc import Sequence
from typing import Annotated

from abaques.core.options import Default, FileOptions, PageOptions, option_group


@option_group
class CurveOptions(PageOptions, FileOptions, total=False):
    """Columns of points

    Args:
        x_column: The column of x, by name or by number from 1. By default the first.
        column: A column of y. By default all the others.
    """

    x_column: str | None
    column: Annotated[Sequence[str], Default(())]
