"""Runs a command line."""

import errno
import json
import sys

from abaques import catalogue
from abaques.cli import streams
from abaques.core.errors import AbaquesError
from abaques.messages import FLAGS, wording_as

FAILED = 1
REFUSED = 2


def run(arguments: list[str]) -> int:
    """Run the command, and give its exit status."""
    streams.prepare()
    try:
        try:
            with wording_as(FLAGS):
                return _dispatch(arguments)
        finally:
            streams.flush()
    except AbaquesError as error:
        from abaques.cli.advice import worded

        print(f"abaques: {worded(error, arguments)}", file=sys.stderr)
        return REFUSED
    except MemoryError:
        print("abaques: there is not enough memory for this. Try fewer rows, or a lower --dpi.", file=sys.stderr)
        return REFUSED
    except (streams.StdoutError, BrokenPipeError) as error:
        streams.discard_stdout()
        if error.errno != errno.EPIPE:  # a reader that has had enough, as `head` does, is told nothing
            print(f"abaques: cannot write to standard output: {error.strerror}.", file=sys.stderr)
        return FAILED
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        print(f"abaques: {where}{error.strerror or error}.", file=sys.stderr)
        return FAILED


def _dispatch(arguments: list[str]) -> int:
    name = arguments[0] if arguments else ""
    wants_help = "-h" in arguments or "--help" in arguments
    # Starting typer takes longer than drawing a sheet, so it is kept for the help and the tools.
    if name in (*catalogue.NAMES, *catalogue.ALIASES) and not wants_help:
        _make_chart(name, arguments[1:])
        return 0
    from abaques.cli import menu

    return menu.run(arguments)


def _make_chart(name: str, words: list[str]) -> None:
    from abaques.cli import outputs
    from abaques.cli.arguments import gather

    declaration = catalogue.declaration(name)
    values = gather(name, declaration.options | outputs.OUTPUT_OPTIONS, words)
    asked = {key: option.read(values.pop(key, None)) for key, option in outputs.OUTPUT_OPTIONS.items()}
    output = outputs.of_chart(name, asked["output"], asked["as"], declaration.data_files(values))
    if asked["json"]:
        outputs.check_json(output.path)

    chart = catalogue.function(name)(**values)
    output.write(chart.to_bytes(output.format, dpi=asked["dpi"]))

    result = chart.result
    for note in result.notes:
        print(f"note: {note}", file=sys.stderr)
    if asked["json"]:
        streams.say(json.dumps(result.to_dict(), allow_nan=False))
    elif output.path is None:  # the sheet has taken standard output
        print(result._summary, file=sys.stderr)
    else:
        streams.say(f"{result._summary}\n\n{output.path}")
