"""Runs a command line."""

import errno
import json
import sys

from abaques import catalogue
from abaques.cli import streams
from abaques.core.errors import AbaquesError
from abaques.messages import FLAGS, wording_as

EXIT_FAILED = 1
"""The exit status after an operating system error, such as a failed write."""
EXIT_REFUSED = 2
"""The exit status when the input or the options are rejected, or memory runs out."""


def run(arguments: list[str]) -> int:
    """Run `abaques` with these command-line arguments, report any error on stderr, and return the exit status."""
    streams.configure_encoding()
    try:
        try:
            with wording_as(FLAGS):
                return _dispatch(arguments)
        finally:
            streams.flush()
    except AbaquesError as error:
        from abaques.cli.advice import error_text

        print(f"abaques: {error_text(error, arguments)}", file=sys.stderr)
        return EXIT_REFUSED
    except MemoryError:
        print("abaques: there is not enough memory for this. Try fewer rows, or a lower --dpi.", file=sys.stderr)
        return EXIT_REFUSED
    except (streams.StdoutError, BrokenPipeError) as error:
        streams.discard_stdout()
        if error.errno != errno.EPIPE:  # a pipe closed early, as by `head`, needs no message
            print(f"abaques: cannot write to standard output: {error.strerror}.", file=sys.stderr)
        return EXIT_FAILED
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        print(f"abaques: {where}{error.strerror or error}.", file=sys.stderr)
        return EXIT_FAILED


def _dispatch(arguments: list[str]) -> int:
    """Draw the chart that the first argument names, or else pass the arguments to typer. Return the exit status."""
    name = arguments[0] if arguments else ""
    wants_help = "-h" in arguments or "--help" in arguments
    # Starting typer takes longer than drawing a sheet, so it is kept for the help and the tools.
    if name in (*catalogue.NAMES, *catalogue.ALIASES) and not wants_help:
        _run_chart(name, arguments[1:])
        return 0
    from abaques.cli import menu

    return menu.run(arguments)


def _run_chart(name: str, words: list[str]) -> None:
    """Draw the named chart from its command-line arguments, write the sheet, and print the notes and the result."""
    from abaques.cli import outputs
    from abaques.cli.arguments import parse_arguments

    declaration = catalogue.declaration(name)
    values = parse_arguments(name, declaration.options | outputs.OUTPUT_OPTIONS, words)
    output_options = {key: option.read(values.pop(key, None)) for key, option in outputs.OUTPUT_OPTIONS.items()}
    output = outputs.chart_output(name, output_options["output"], output_options["as"], declaration.data_files(values))
    if output_options["json"]:
        outputs.require_stdout_for_json(output.path)

    chart = catalogue.function(name)(**values)
    output.write(chart.to_bytes(output.format, dpi=output_options["dpi"]))

    result = chart.result
    for note in result.notes:
        print(f"note: {note}", file=sys.stderr)
    if output_options["json"]:
        streams.print_line(json.dumps(result.to_dict(), allow_nan=False))
    elif output.path is None:  # the sheet has taken standard output
        print(result._summary, file=sys.stderr)
    else:
        streams.print_line(f"{result._summary}\n\n{output.path}")
