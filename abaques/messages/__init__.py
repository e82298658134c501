"""Notes and error messages as data. Each interface writes the options that they mention in its own syntax."""

from abaques.messages.message import Cure, Message, Note, fact_of, facts_of, joined
from abaques.messages.wording import FLAGS, Wording, mention, wording, wording_as

__all__ = [
    "FLAGS",
    "Cure",
    "Message",
    "Note",
    "Wording",
    "fact_of",
    "facts_of",
    "joined",
    "mention",
    "wording",
    "wording_as",
]
