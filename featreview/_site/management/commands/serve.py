import socket
import threading
import webbrowser
from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser
from django.urls import reverse
from waitress.server import create_server

from featreview import __version__
from featreview._accounts import first_account
from featreview._accounts.addresses import EVERY_INTERFACE, is_local, network_addresses
from featreview._accounts.models import User
from featreview._formats.limits import MAX_FILE_BYTES, MAX_SPECIFICATION_BYTES, MEGABYTE
from featreview._site import starting
from featreview._site.management.data_command import DataCommand

_USUAL_PORTS = range(8000, 8020)
_LARGEST_REQUEST = 2 * (MAX_FILE_BYTES + MAX_SPECIFICATION_BYTES + MEGABYTE)


class Command(DataCommand):
    help = "Serve the pages, and run imports and detections in the background."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--host",
            default="127.0.0.1",
            help="0.0.0.0 lets phones on the same network in (default: this computer only)",
        )
        parser.add_argument("--port", type=int, help="default: 8000, or the next free one")
        super().add_arguments(parser)
        parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
        team = parser.add_argument_group("for a team server")
        team.add_argument(
            "--no-worker", action="store_true", help="leave the jobs to `featreview worker`"
        )
        team.add_argument(
            "--proxy",
            default="127.0.0.1",
            metavar="ADDRESS",
            help="with FEATREVIEW_URL, whose X-Forwarded-For to believe (default: %(default)s)",
        )

    def handle(self, *args: Any, host: str, port: int | None, **options: Any) -> None:
        listener = _listen(host, port)
        starting.open_data()
        settings.SERVED_HOST = host
        settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, _own_name(host)]
        server = create_server(
            starting.pages(),
            sockets=[listener],
            connection_limit=400,
            max_request_body_size=_LARGEST_REQUEST,
            **_behind(options["proxy"]),
        )
        if not options["no_worker"]:
            starting.background()
        starting.stop_when_told()
        address = self._announce(host, listener.getsockname()[1])
        if not (options["no_browser"] or settings.PUBLIC_ORIGIN):
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.run()

    def _announce(self, host: str, port: int) -> str:
        name = "127.0.0.1" if host in EVERY_INTERFACE else f"[{host}]" if ":" in host else host
        address = f"http://{name}:{port}"
        self.stdout.write(f"featreview {__version__} is at {address}/")
        if settings.PUBLIC_ORIGIN:
            self.stdout.write(f"Through the proxy, it is at {settings.PUBLIC_ORIGIN}/")
        elif host in EVERY_INTERFACE:
            for other in network_addresses():
                self.stdout.write(f"On the same network, phones can use http://{other}:{port}/")
        self.stdout.write(f"Your data is in {starting.whereabouts()}")
        if first_account.is_open():
            address += reverse("first-account", args=[first_account.token()])
            self.stdout.write(f"Make the first account with this one-time link:\n\n  {address}\n")
        elif not User.objects.exists():
            self.stdout.write("Make the first account with: featreview adduser NAME")
        self.stdout.write("Press Ctrl+C to stop.")
        self.stdout.flush()
        return address


def _own_name(host: str) -> str:
    """On a network, a laptop answers to any name, since its address changes as it moves."""
    is_private = is_local(host) and host not in EVERY_INTERFACE
    return host if is_private or settings.PUBLIC_ORIGIN else "*"


def _behind(proxy: str) -> dict[str, Any]:
    if not settings.PUBLIC_ORIGIN:
        return {}
    return {
        "url_scheme": settings.PUBLIC_ORIGIN.partition(":")[0],
        "trusted_proxy": proxy,
        "trusted_proxy_headers": "x-forwarded-for",
    }


def _listen(host: str, port: int | None) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for candidate in _USUAL_PORTS if port is None else [port]:
        try:
            return socket.create_server(
                (host, candidate), family=family, dualstack_ipv6=host == "::"
            )
        except (OSError, OverflowError) as error:
            failure = f"Cannot listen on {host}, port {candidate}: {error}"
    raise CommandError(f"{failure}. Choose another with --host or --port.")
