"""Words a refusal for the command line, with a whole command for each possible reading of a table."""

import os
import shlex
from collections.abc import Sequence

from abaques.core.errors import AbaquesError
from abaques.core.options import flag
from abaques.messages import FLAGS
from abaques.tables.ambiguity import Doubt, Options


def worded(error: AbaquesError, arguments: Sequence[str]) -> str:
    """The message of an error that these arguments led to."""
    if isinstance(error, Doubt) and arguments and arguments[0] != "build":
        return error.worded(lambda options: command(arguments, options))
    return str(error)


def command(arguments: Sequence[str], options: Options) -> str:
    """The same command with these options in place of those that it had."""
    replaced = {flag(name) for name in options}
    end = arguments.index("--") if "--" in arguments else len(arguments)
    kept, rest = [], list(arguments[:end])
    while rest:
        word = rest.pop(0)
        name, sign, _ = word.partition("=")
        if name not in replaced:
            kept.append(word)
        elif not sign and options[name[2:].replace("-", "_")] is not True:
            is_two_words = name == "--rows" and ":" not in "".join(rest[:1])
            del rest[: 1 + is_two_words]  # its value
    return " ".join(map(_quoted, ["abaques", *kept, *FLAGS.words(options), *arguments[end:]]))


def _quoted(word: str) -> str:
    quoted = shlex.quote(word)
    if os.name == "nt" and quoted != word:  # its shells know only double quotes
        return '"' + word.replace('"', '""') + '"'
    return quoted
