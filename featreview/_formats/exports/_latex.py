"""Keeping a user's text as text in LaTeX."""

import re

from featreview._formats.exports._common import one_line

_LATEX = str.maketrans(
    {character: f"\\{character}" for character in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"}
    # After a command, a bracket would open an optional argument.
    | {"[": "{[}", "]": "{]}"}
    # Few fonts have the look-alikes that stand for a typed hyphen or equals sign.
    | {"\u2010": r"\mbox{\symbol{45}}", "\ua78a": r"\mbox{\symbol{61}}"}
)


def escape_latex(text: str) -> str:
    # Two hyphens would be set as a dash.
    return re.sub("-(?=-)", "-{}", one_line(text).translate(_LATEX))
