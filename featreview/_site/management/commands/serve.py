import signal
import socket
import sys
import threading
import webbrowser
from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser, call_command
from django.db import DatabaseError
from django.urls import reverse
from waitress.server import create_server

from featreview import __version__
from featreview._accounts import first_account
from featreview._accounts.addresses import EVERY_INTERFACE, is_local, network_addresses
from featreview._formats.limits import MAX_FILE_BYTES, MAX_SPECIFICATION_BYTES, MEGABYTE
from featreview._site.database.backups import back_up_daily
from featreview._site.management.data_command import DataCommand

_USUAL_PORTS = range(8000, 8020)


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

    def handle(self, *args: Any, host: str, port: int | None, no_browser: bool, **_: Any) -> None:
        listener = _listen(host, port)
        try:
            call_command("migrate", verbosity=0, skip_checks=True)
        except DatabaseError as error:
            raise CommandError(f"Cannot open the data in {settings.DATA_FOLDER}: {error}") from None
        settings.SERVED_HOST = host
        # A laptop's address changes as it moves among networks.
        is_private = is_local(host) and host not in EVERY_INTERFACE
        settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, host] if is_private else ["*"]

        from featreview._site.wsgi import application

        server = create_server(
            application,
            sockets=[listener],
            connection_limit=400,
            max_request_body_size=2 * (MAX_FILE_BYTES + MAX_SPECIFICATION_BYTES + MEGABYTE),
        )
        address = self._announce(host, listener.getsockname()[1])
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        threading.Thread(target=back_up_daily, daemon=True).start()
        signal.signal(signal.SIGTERM, lambda *_: sys.exit())
        server.run()

    def _announce(self, host: str, port: int) -> str:
        name = "127.0.0.1" if host in EVERY_INTERFACE else f"[{host}]" if ":" in host else host
        address = f"http://{name}:{port}"
        self.stdout.write(f"featreview {__version__} is at {address}/")
        if host in EVERY_INTERFACE:
            for other in network_addresses():
                self.stdout.write(f"On the same network, phones can use http://{other}:{port}/")
        self.stdout.write(f"Your data is in {settings.DATA_FOLDER}")
        if first_account.is_open():
            address += reverse("first-account", args=[first_account.token()])
            self.stdout.write(f"Make the first account with this one-time link:\n\n  {address}\n")
        self.stdout.write("Press Ctrl+C to stop.")
        self.stdout.flush()
        return address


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
