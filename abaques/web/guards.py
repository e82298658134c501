"""Keeps other sites from using the server through a visitor's browser, and the page from loading anything of theirs."""

import ipaddress
import re
from http import HTTPStatus

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from abaques.web.reply import Reply, refusal
from abaques.web.settings import Settings

_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")
_HOST_AND_PORT = re.compile(r"(?:\[(?P<six>[0-9a-f:.]+)\]|(?P<name>[\w.-]+))(?::\d{1,5})?")
"""Matches a host name or a bracketed IPv6 address, with an optional port."""
_SAME_ORIGIN_RESOURCES = ("script", "style", "img", "font", "connect")
"""The kinds of resource that the page may load, and only from this server."""
_CONTENT_SECURITY_POLICY = [
    "default-src 'none'",
    *(f"{kind}-src 'self'" for kind in _SAME_ORIGIN_RESOURCES),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
]
_SECURITY_HEADERS = {
    "Content-Security-Policy": "; ".join(_CONTENT_SECURITY_POLICY),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}


class Guards:
    """ASGI middleware that protects the server against requests from other web sites.

    It refuses a request whose Host or Origin header is not allowed, and adds security headers to every response.
    """

    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self.app = app
        self.settings = settings

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_policy(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_SECURITY_HEADERS)
                headers.setdefault("Cache-Control", "no-cache")  # or an upgrade would leave old scripts in use
            await send(message)

        app = self.app
        if scope["type"] == "http" and (refused := self._refusal(Headers(scope=scope))):
            app = Response(refused.content, refused.status, media_type=refused.media_type)
        await app(scope, receive, send_with_policy)

    def _refusal(self, headers: Headers) -> Reply | None:
        """Return an error reply if the Host or Origin header is not allowed, or else None."""
        host = headers.get("host", "").lower()
        if not self._is_allowed_host(_host_name(host)):
            why = "this server does not answer to that name. Use localhost, or list the name in ABAQUES_HOSTS."
            return refusal(HTTPStatus.BAD_REQUEST, why)
        origin = headers.get("origin")
        if origin is not None and not self._is_allowed_origin(origin.lower(), host):
            why = "this server takes requests from its own page only. Behind a proxy, list the site in ABAQUES_HOSTS."
            return refusal(HTTPStatus.FORBIDDEN, why)
        return None

    def _is_allowed_host(self, name: str) -> bool:
        """Return whether the server may be reached by this host name.

        This stops DNS rebinding: a site that points its name at this machine still sends that name.
        """
        names = {*_LOOPBACK_NAMES, *self.settings.own_names, *map(_host_name, self.settings.hosts)} - {""}
        return name in names or (self.settings.any_address and _is_ip_address(name))

    def _is_allowed_origin(self, origin: str, host: str) -> bool:
        """Return whether the Origin header is this server or a site listed in the settings.

        A proxy may have replaced the Host header. A site that is listed without a port may have any port.
        """
        scheme, _, authority = origin.partition("://")
        spellings = {authority, _host_name(authority)}.difference(_LOOPBACK_NAMES)
        is_listed = not spellings.isdisjoint(self.settings.hosts)
        return scheme in ("http", "https") and (authority == host or is_listed)


def _host_name(authority: str) -> str:
    """Return the host name from "host:port", or "" if it is malformed."""
    match = _HOST_AND_PORT.fullmatch(authority)
    return match["six"] or match["name"] if match else ""


def _is_ip_address(name: str) -> bool:
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return False
    return True
