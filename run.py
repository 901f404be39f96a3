#!/usr/bin/env python3
"""Install featreview into .venv, if that is not done yet, and run it.

python3 run.py [--port 8000 ...]    serve the pages
python3 run.py test [pytest args]   run the tests
python3 run.py lint                 run ruff, mypy and import-linter
python3 run.py COMMAND ...          any other featreview command
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / "python")
WORKERS = min((os.cpu_count() or 1) + 1, 4)
#: By file, so that what a file's tests share is made once.
IN_PARALLEL = (f"--numprocesses={WORKERS}", "--dist=loadfile", "--no-loadscope-reorder")


def install(extra: str) -> None:
    """Needs the network only the first time, and when the dependencies change."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamps = [ENVIRONMENT / f"installed{name}" for name in (extra, "")]
    if stamps[0].exists() and stamps[0].read_text(encoding="ascii") == wanted:
        return
    print("Installing featreview. This takes a minute, once.", file=sys.stderr, flush=True)
    try:
        if not stamps[1].exists():
            venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    except (OSError, SystemExit, subprocess.CalledProcessError) as error:
        sys.exit(f"Cannot make {ENVIRONMENT}: {error}\nOn Debian or Ubuntu, install python3-venv.")
    installers = [(PYTHON, "-m", "pip", "install", "--disable-pip-version-check")]
    if extra == "[dev]" and (uv := shutil.which("uv")):  # It takes seconds, and pip minutes.
        installers.insert(0, (uv, "pip", "install", "--python", PYTHON))
    if all(run(*installer, "-q", "-e", f".{extra}") for installer in installers):
        sys.exit("The installation failed: see above. It needs an internet connection.")
    for stamp in stamps:
        stamp.write_text(wanted, encoding="ascii")


def run(*command: str, folder: Path | None = ROOT) -> int:
    with subprocess.Popen(command, cwd=folder) as process:
        while True:
            try:
                return process.wait()
            except KeyboardInterrupt:
                continue  # The child got the same Ctrl+C: let it finish.


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("featreview needs Python 3.11 or later: https://www.python.org/downloads/")
    wants_help = arguments in (["-h"], ["--help"], ["help"])
    if not arguments or arguments[0].startswith("-"):
        arguments = ["serve", *arguments]
    is_team_server = os.environ.get("DATABASE_URL") or os.environ.get("REDIS_URL")
    install("[dev]" if arguments[0] in ("test", "lint") else "[server]" if is_team_server else "")
    if arguments[0] == "test":
        return run(PYTHON, "-m", "pytest", *IN_PARALLEL, *arguments[1:])
    if arguments[0] == "lint":
        checks = [("ruff", "check"), ("ruff", "format", "--check"), ("mypy",), ("lint-imports",)]
        return max(run(str(SCRIPTS / tool), *options) for tool, *options in checks)
    program = (PYTHON, str(ROOT / "manage.py"))
    if wants_help:
        print(__doc__, flush=True)
        run(*program, "--help")
        print(flush=True)
        return run(*program, "serve", "--help")
    command = [*program, *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)  # So that a signal to this process reaches the server.
    return run(*command, folder=None)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
