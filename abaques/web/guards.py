"""Keeps other sites from using the server through a visitor's browser, and the page from loading anything of theirs."""

import ipaddress
import re
from http import HTTPStatus

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from abaques.web.reply import Reply, refusal
from abaques.web.settings import Settings

_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_AUTHORITY = re.compile(r"(?:\[(?P<six>[0-9a-f:.]+)\]|(?P<name>[\w.-]+))(?::\d{1,5})?")
_OWN = ("script", "style", "img", "font", "connect")
_POLICY = [
    "default-src 'none'",
    *(f"{kind}-src 'self'" for kind in _OWN),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
]
_HEADERS = {
    "Content-Security-Policy": "; ".join(_POLICY),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}


class Guards:
    """ASGI middleware that checks Host and Origin, and sets the policy on every response."""

    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self.app = app
        self.settings = settings

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_policy(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                headers.setdefault("Cache-Control", "no-cache")  # or an upgrade would leave old scripts in use
            await send(message)

        app = self.app
        if scope["type"] == "http" and (refused := self._refusal(Headers(scope=scope))):
            app = Response(refused.content, refused.status, media_type=refused.media_type)
        await app(scope, receive, send_with_policy)

    def _refusal(self, headers: Headers) -> Reply | None:
        host = headers.get("host", "").lower()
        if not self._is_ours(_name_in(host)):
            why = "this server does not answer to that name. Use localhost, or list the name in ABAQUES_HOSTS."
            return refusal(HTTPStatus.BAD_REQUEST, why)
        origin = headers.get("origin")
        if origin is not None and not self._is_own_page(origin.lower(), host):
            why = "this server takes requests from its own page only. Behind a proxy, list the site in ABAQUES_HOSTS."
            return refusal(HTTPStatus.FORBIDDEN, why)
        return None

    def _is_ours(self, name: str) -> bool:
        """A site that points its own name at this machine (DNS rebinding) still sends that name."""
        names = {*_LOOPBACK, *self.settings.own_names, *map(_name_in, self.settings.hosts)} - {""}
        return name in names or (self.settings.any_address and _is_address(name))

    def _is_own_page(self, origin: str, host: str) -> bool:
        """A proxy may have put its own Host in place of the site's. A site that is listed with no port may have any."""
        scheme, _, authority = origin.partition("://")
        spellings = {authority, _name_in(authority)}.difference(_LOOPBACK)
        is_listed = not spellings.isdisjoint(self.settings.hosts)
        return scheme in ("http", "https") and (authority == host or is_listed)


def _name_in(authority: str) -> str:
    """A host without its port, or nothing if it is malformed."""
    match = _AUTHORITY.fullmatch(authority)
    return match["six"] or match["name"] if match else ""


def _is_address(name: str) -> bool:
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return False
    return True
