"""The `featreview` command: Django's own, with the data folder settled before the settings load."""

import argparse
import io
import os
import sys

import django
from django.core.management import execute_from_command_line, get_commands, load_command_class

from featreview import __version__
from featreview._site import data_folder

_USAGE = """\
usage: featreview COMMAND [options]

  serve            serve the pages, and run detections in the background
  detect CORPUS    find the pairings in a file, without a database
  enrich GLOSSED   project English trees onto glossed text, without a database
  search TREEBANK  find a construction in a CoNLL-U file, without a database
  questionnaire    write sentences to translate, without a database
  lm               train and score language models over trees, without a database
  grammar          train a grammar and translate into English, without a database
  backup FILE      copy all the data into one file
  restore FILE     bring a backup back
  export           write one corpus, whole, as an archive
  import FILE      make a corpus from an archive
  adduser NAME     make an account
  changepassword   set a new password for an account
  worker           run the background jobs of a team server

featreview COMMAND --help lists a command's options."""

#: The commands on files, and their apps. They leave no state, and skip the loading of all apps,
#: which would take longer than their work on most files.
_ON_FILES = {
    "detect": "detection",
    "questionnaire": "corpora",
    "enrich": "treebanks",
    "search": "treebanks",
    "lm": "language_models",
    "grammar": "grammars",
}
#: The commands that have no use for new, empty data.
_READING = ("backup", "export", "changepassword")


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "featreview._site.settings"
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A Windows pipe may have a code page that lacks the corpus's letters.
            stream.reconfigure(errors="backslashreplace")
    parser = argparse.ArgumentParser("featreview", add_help=False, allow_abbrev=False)
    parser.add_argument("--data")
    options, arguments = parser.parse_known_args()
    if arguments in ([], ["-h"], ["--help"], ["help"]):
        print(_USAGE)
        return
    if arguments[0] in ("--version", "version"):
        print(f"featreview {__version__}")
        return
    if app := _ON_FILES.get(arguments[0]):
        for variable in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(variable, None)  # They may be meant for some other program.
        command = load_command_class(f"featreview._{app}", arguments[0])
        command.run_from_argv(["featreview", *arguments])
        return
    if options.data:
        os.environ[data_folder.VARIABLE] = options.data
    if arguments[0] not in ("help", "check") and not {"-h", "--help"} & set(arguments):
        _prepare_data(arguments[0])
    execute_from_command_line(["featreview", *arguments])


def _prepare_data(command: str) -> None:
    """A mistyped command or folder leaves no new folder behind."""
    django.setup()
    from featreview._archives.copying.versions import Unusable
    from featreview._site.database import live

    try:
        if command == "import" and not live.migrations():
            sys.exit(
                f"There is no account in {live.name()} to own the corpus. Check --data, or make "
                "an account with: featreview adduser NAME"
            )
        if command in _READING:
            live.require_data()
        if command in get_commands():
            data_folder.prepare()
    except Unusable as error:
        sys.exit(str(error))
    except OSError as error:
        sys.exit(f"Cannot use {data_folder.locate()} as the data folder: {error.strerror}.")
