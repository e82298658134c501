"""Keeps an output from replacing the input that it is made from."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from abaques.declaration import Declaration
from abaques.errors import AbaquesError


def data_files(declaration: Declaration, values: Mapping[str, Any]) -> list[Path]:
    files = (values.get(option.name) for option in declaration.options.values() if option.metavar == "FILE")
    return [Path(file) for file in files if isinstance(file, str | os.PathLike)]


def refuse_overwriting(output: Path, inputs: Iterable[Path]) -> None:
    for source in inputs:
        if os.path.exists(output) and os.path.exists(source) and output.samefile(source):
            raise AbaquesError(f"the output {output} is the input {source}. Choose another name with -o.")
