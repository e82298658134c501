"""A refusal that knows the ways out: each possible reading of a table, and the options that choose it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from operator import itemgetter
from typing import Any, TypeVar

from abaques.core.errors import AbaquesError
from abaques.core.record import record
from abaques.messages import Message, wording

T = TypeVar("T")
Options = Mapping[str, Any]

MOST_READINGS = 12
_MOST_TRIALS = 60
_MOST_CELLS_TRIED = 1_000_000  # about a second of reading
_MOST_DOUBTS_IN_A_ROW = 4


@record
class Reading:
    """One way to read a table."""

    label: str
    """A clause that follows "if": "the values are in Hours"."""
    options: Options
    """What to set, by Python name. None takes an option away."""


class Doubt(AbaquesError):
    """The table can be read in several ways, or in one that the user must confirm."""

    def __init__(self, cause: str, option: str = "data", readings: Sequence[Reading] = (), cells: int = 0) -> None:
        self.cause = cause
        self.readings = tuple(readings)
        self.cells = cells
        """The size of the table, which tells what another try would cost."""
        super().__init__(self.worded(wording().settings), option)

    def worded(self, command: Callable[[Options], str]) -> str:
        """The cause, then each reading with what `command` makes of its options."""
        ways = [f"If {reading.label}:\n  {command(reading.options)}" for reading in self.readings]
        return "\n".join([self.cause, *ways])


def with_tried_readings(read: Callable[[Any], T], options: Options) -> T:
    """What `read` makes of the options. If it is in doubt, only readings that go through are offered."""
    try:
        return read(options)
    except Doubt as doubt:
        cause, option, offered, cells = doubt.cause, doubt.option or "data", doubt.readings, doubt.cells
    trials = _Trials(read, options, left=min(_MOST_TRIALS, _MOST_CELLS_TRIED // max(cells, 1)))
    readings = trials.shared_out(offered)
    if not readings and trials.faults:
        cause = Message("{cause}\nAnother fault must be mended first: {fault}", cause=cause, fault=trials.faults[0])
    raise Doubt(cause, option, readings, cells)


class _Trials:
    """Follows each reading, through any further doubts, to an answer or to a fault."""

    def __init__(self, read: Callable[[Any], object], options: Options, left: int) -> None:
        self.read = read
        self.options = options
        self.left = left
        self.faults: list[str] = []

    def shared_out(self, offered: Sequence[Reading]) -> list[Reading]:
        """The readings are followed in turn, so that one with many further doubts does not crowd out the others."""
        paths = {place: self._ends([step]) for place, step in enumerate(offered)}
        found: list[tuple[int, Reading]] = []
        while paths:
            for place, path in list(paths.items()):
                reading = next(path, None) if len(found) < MOST_READINGS else None
                if reading is None:
                    del paths[place]
                elif all(reading.options != other.options for _, other in found):
                    found.append((place, reading))
        return [reading for _, reading in sorted(found, key=itemgetter(0))]

    def _ends(self, steps: list[Reading]) -> Iterator[Reading]:
        """The reading itself if it goes through, or can no longer be tried; else those that settle its doubts."""
        reading = self._joined(steps)
        further = self._further(reading, len(steps)) if self.left > 0 else None
        if further is None:
            yield reading
        for step in further or ():
            yield from self._ends([*steps, step])

    def _further(self, reading: Reading, depth: int) -> Sequence[Reading] | None:
        """The ways out of the next doubt; none at a fault, and None at an answer."""
        self.left -= 1
        try:
            self.read({**self.options, **reading.options})
        except Doubt as doubt:
            if doubt.readings and depth < _MOST_DOUBTS_IN_A_ROW:
                return doubt.readings
            self.faults.append(doubt.cause)
            return ()
        except AbaquesError as fault:
            self.faults.append(str(fault))
            return ()
        return None

    def _joined(self, steps: Sequence[Reading]) -> Reading:
        """The steps as one reading. A step that a later one undoes is not spoken of."""
        options: dict[str, Any] = {}
        for step in steps:
            self._add(options, step.options)
        labels = [step.label for step in steps if all(_stands(options, *option) for option in step.options.items())]
        return Reading(", and ".join(labels), options)

    def _add(self, options: dict[str, Any], more: Options) -> None:
        """Options that may be repeated keep what they held already."""
        for name, value in more.items():
            held = options.get(name) or self.options.get(name)
            if name == "ignore_column":
                options[name] = [*(held or ()), *value]
            elif name == "where":
                before = held or {}
                added = {key: f"{before[key]},{item}" if key in before else item for key, item in value.items()}
                options[name] = {**before, **added}
            elif value is not None or self.options.get(name) is not None:
                options[name] = value
            else:
                options.pop(name, None)


def _stands(options: Options, name: str, value: Any) -> bool:
    return value is None or name in ("ignore_column", "where") or options.get(name) == value
