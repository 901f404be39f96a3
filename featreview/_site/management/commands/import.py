from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser
from django.db import DatabaseError, transaction

from featreview._accounts.models import User
from featreview._archives import erasing, importing
from featreview._archives.container import Archive
from featreview._archives.copying.versions import Unusable
from featreview._archives.manifest import Manifest, Person
from featreview._commands import progress
from featreview._corpora.models import Corpus
from featreview._database.transactions import in_turn
from featreview._site import starting
from featreview._site.database import live
from featreview._site.management.data_command import DataCommand


class Command(DataCommand):
    help = "Make a corpus or treebank from an archive. The server may be running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument(
            "--owner", metavar="ACCOUNT", help="who is to own it (default: the only account)"
        )
        parser.add_argument(
            "--as",
            dest="person",
            metavar="NAME",
            help="the archive's person whose verdicts become the owner's, or '' for no one "
            "(default: whoever exported it, if her name is the account's)",
        )
        super().add_arguments(parser)

    def handle(self, *args: Any, file: Path, owner: str, person: str | None, **_: Any) -> None:
        try:
            with file.open("rb") as opened:
                archive = Archive(opened)
                starting.open_data()
                account = _account(owner)
                herself = _person(archive.manifest, account, person)
                corpus = _import(archive, account, herself, file.name)
        except Unusable as error:
            raise CommandError(f"{file}: {error}") from None
        except (OSError, DatabaseError) as error:
            raise CommandError(f"Cannot import {file}: {live.reason(error)}.") from None
        self.stdout.write(f"Imported {corpus} as number {corpus.pk}. Its owner is {account}.")
        if herself:
            self.stdout.write(f"{account} goes on with the work of {herself.name}.")
        if guests := [each.name for each in archive.manifest.people if each != herself]:
            self.stdout.write(f"To go on, these need a new link from People: {', '.join(guests)}")


def _account(name: str | None) -> User:
    accounts = User.objects.filter(guest_name="").order_by("username")
    found = list(accounts.filter(username__iexact=name) if name else accounts)
    if len(found) == 1:
        return found[0]
    if not accounts:
        raise CommandError("A corpus needs an owner. Make one with: featreview adduser NAME")
    raise CommandError(f"Name the owner with --owner, one of: {', '.join(map(str, accounts))}")


def _person(manifest: Manifest, owner: User, name: str | None) -> Person | None:
    if name is None:
        return manifest.namesake(owner.username)
    found = next((each for each in manifest.people if each.name == name), None)
    if name and not found:
        names = ", ".join(each.name for each in manifest.people)
        raise CommandError(f"The archive has no “{name}”. Its people are: {names}")
    return found


def _import(archive: Archive, owner: User, herself: Person | None, file_name: str) -> Corpus:
    corpus = importing.begin()
    try:
        with progress("Importing") as report:
            key = herself.key if herself else None
            importing.fill(corpus, archive, owner, key, transaction.atomic, report)
    except BaseException:
        erasing.erase(corpus.pk)
        raise
    with in_turn():
        importing.publish(corpus, owner, file_name)
    return corpus
