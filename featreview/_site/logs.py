import logging
import re

_SECRET = re.compile(r"(/join/|/welcome/|featreview_(?=[0-9a-f]{8})|://[^/\s:@]*:(?=\S*@))[^\s/@]+")


class Formatter(logging.Formatter):
    """Leaves out the tokens of links and of the API, and passwords, in tracebacks too."""

    def format(self, record: logging.LogRecord) -> str:
        return _SECRET.sub(r"\1...", super().format(record))
