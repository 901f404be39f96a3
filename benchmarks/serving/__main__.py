import argparse
import os
import tempfile
from pathlib import Path

import django

from featreview._site import data_folder
from tests.running.processes import Server

_PARTS = ("start", "verdict", "importing", "crowd", "tallies")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.serving")
    parser.add_argument("--only", nargs="+", choices=_PARTS, default=_PARTS)
    parts = parser.parse_args().only
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        server = Server(Path(folder) / "data").start()
        try:
            # This process sets the scenes through the services, in the server's own database.
            os.environ[data_folder.VARIABLE] = str(server.data)
            os.environ["DJANGO_SETTINGS_MODULE"] = "featreview._site.settings"
            django.setup()
            from benchmarks.serving import _measures

            print("| Measure | Result | Beside |\n|---|---|---|")
            for part in parts:
                for row in getattr(_measures, part)(server):
                    print("|", " | ".join(row), "|", flush=True)
        finally:
            server.stop()
        if errors := server.errors():
            raise SystemExit(f"The server logged errors:\n{errors}")


main()
