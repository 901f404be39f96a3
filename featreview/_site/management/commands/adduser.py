import sys
from getpass import getpass
from typing import Any

from django.core.management import CommandError, CommandParser

from featreview._accounts.forms import AccountForm
from featreview._site import starting
from featreview._site.management.data_command import DataCommand


class Command(DataCommand):
    help = "Make an account. The password is asked for, or read from standard input."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name", metavar="NAME")
        super().add_arguments(parser)

    def handle(self, *args: Any, name: str, **_: Any) -> None:
        starting.open_data()
        if sys.stdin.isatty():
            password, again = getpass(), getpass("Password again: ")
        else:
            password = again = sys.stdin.readline().rstrip("\r\n")
        form = AccountForm({"username": name, "password1": password, "password2": again})
        if not form.is_valid():
            raise CommandError(" ".join(str(each[0]) for each in form.errors.values()))
        self.stdout.write(f"{form.save()} can now sign in.")
