import argparse
import os
import tempfile
from contextlib import ExitStack
from pathlib import Path

import django

from featreview._site import data_folder
from tests.running.processes import Server
from tests.running.team import VARIABLES, running_team

_PARTS = ("start", "verdict", "importing", "crowd", "tallies", "large")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.serving")
    parser.add_argument("--only", nargs="+", choices=_PARTS)
    parser.add_argument(
        "--team",
        action="store_true",
        help=f"two web processes and two workers, on the servers of {' and '.join(VARIABLES)}",
    )
    options = parser.parse_args()
    if options.team and not all(map(os.environ.get, VARIABLES)):
        parser.error(f"--team needs {' and '.join(VARIABLES)}")
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        team = stack.enter_context(running_team(folder)) if options.team else None
        server = team.webs[0] if team else stack.enter_context(Server(folder / "data"))
        _join(server)
        from benchmarks.serving import _crowds, _large, _measures

        parts = {
            "start": _measures.start,
            "verdict": _measures.verdict,
            "importing": _measures.importing,
            "crowd": _crowds.crowd,
            "tallies": _measures.tallies,
            "large": _large.large,
        }
        if team and not options.only:
            tables = [_crowds.team(team)]
        else:
            tables = [parts[name](server) for name in options.only or _PARTS]
        print("| Measure | Result | Beside |\n|---|---|---|")
        for rows in tables:
            for row in rows:
                print("|", " | ".join(row), "|", flush=True)
        if errors := (team or server).errors():
            raise SystemExit(f"The server logged errors:\n{errors}")


def _join(server: Server) -> None:
    """This process sets the scenes through the services, in the server's own database."""
    os.environ.update(server.variables)
    os.environ[data_folder.VARIABLE] = str(server.data)
    os.environ["DJANGO_SETTINGS_MODULE"] = "featreview._site.settings"
    django.setup()


main()
