"""The product as a user runs it: in processes of its own, on a data folder of its own."""

import os
import re
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
_ALWAYS = {"PYTHONUTF8": "1", "PYTHONPATH": str(Path(__file__).with_name("offline"))}


def install(folder):
    """Build the wheel and install it outside the checkout, beside the present dependencies."""
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-deps"]
    subprocess.run([*pip, "--no-build-isolation", "--target", folder, ROOT], check=True)
    return folder


def command(*arguments, typed="", **variables):
    done = subprocess.run(
        [sys.executable, "-m", "featreview", *map(str, arguments)],
        cwd=ROOT,
        env=os.environ | _ALWAYS | variables,
        input=typed,
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done


def until(find, patience=240, pause=0.02):
    """Wait for something to be true, and return it. The patience only guards against a hang."""
    deadline = time.monotonic() + patience
    while not (found := find()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(pause)
    return found


class Worker:
    def __init__(self, data, installed=ROOT, options=(), **variables):
        self.data, self.installed = Path(data), installed
        self.options, self.variables = options, variables
        self.log = self.data.with_suffix(".log")

    def arguments(self):
        return ["worker"]

    def start(self):
        arguments = [*self.arguments(), "--data", self.data, *self.options]
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "featreview", *arguments],
                cwd=self.installed,
                env=os.environ | _ALWAYS | self.variables,
                stdout=subprocess.PIPE,
                stderr=log,
                encoding="utf-8",
            )
        self.said = ""
        for line in self.process.stdout:
            self.said += line
            if "Ctrl+C" in line:
                return self
        raise RuntimeError(f"It did not start: {self.said}{self.errors()}")

    def stop(self):
        """With no chance to tidy up, as when a battery runs out."""
        self.process.kill()
        self.process.wait()
        self.process.stdout.close()

    def errors(self):
        return self.log.read_text(encoding="utf-8")

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()


class Server(Worker):
    port = 0

    def arguments(self):
        """After a stop, on the same port again."""
        return ["serve", "--port", str(self.port), "--no-browser"]

    def start(self):
        super().start()
        self.url, self.port = re.search(r"(http://[\d.]+:(\d+))/", self.said).groups()
        self.first_account_link = next(iter(re.findall(r"http\S+/welcome/\S+", self.said)), None)
        return self
