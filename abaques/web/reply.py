"""What a job sends back to the server."""

import json
from http import HTTPStatus

from abaques.core.record import record


@record
class Reply:
    """The content, media type and HTTP status that a worker sends back to the server."""

    content: bytes
    media_type: str = "application/json"
    status: int = HTTPStatus.OK
    file_name: str = ""
    """The name under which a browser should save it."""


def as_json(value: object, status: int = HTTPStatus.OK) -> Reply:
    """Return a reply that holds the value as JSON. NaN and infinity raise an error, because JSON lacks them."""
    return Reply(json.dumps(value, allow_nan=False, separators=(",", ":")).encode(), status=status)


def refusal(status: int, why: str, option: str | None = None, **more: object) -> Reply:
    """Return an error reply in JSON, with the message and the option at fault. All errors of the API have this form."""
    return as_json({"error": why, "option": option, **more}, status)
