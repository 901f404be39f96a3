"""Feature structures typed with dots: ``act.np-gen=m; act.np-num=sg; c-ten=pres``."""

import re
from functools import lru_cache, reduce

from featreview._engine.structures import FeatureStructure, Slot, split_context, split_dotted
from featreview._formats.problems import quoted
from featreview._formats.spelling import as_name
from featreview._formats.structures import (
    StructureError,
    assignment,
    consistent_structure,
    inner_context,
)

# People also list features with commas or spaces, and Universal Dependencies with bars.
_OTHER_SEPARATOR = re.compile(r"(?<![,|\s.])[,|\s]++(?=[^,|\s=.][^,|\s=]*+\s*+=)")
_ENCLOSED = re.compile(r"\(([^()]*)\)|\[(.*)\]|\{(.*)\}", re.DOTALL)


def is_dotted_structure(text: str) -> bool:
    """Also with colons for the equals signs, or inside one pair of brackets of any shape."""
    if text.startswith("("):
        return "=" in text and bool(_ENCLOSED.fullmatch(text))
    return "=" in text or (":" in text and "(" not in text)


def parse_dotted(text: str) -> FeatureStructure:
    """A path without a value is a role without features. Raises only `StructureError`."""
    if enclosed := _ENCLOSED.fullmatch(text):
        text = re.sub("[\"']", "", "".join(enclosed.groups("")))
        if re.search(r"[\[\]{}]", text):
            raise StructureError(
                "Write roles with dots, as in act.np-num=sg, or in round brackets."
            )
    if "=" not in text:
        text = text.replace(":", "=")
    assignments, roles = [], []
    for listed in re.split(r"[;\r\n]", text):
        for part in _OTHER_SEPARATOR.split(listed) if listed.count("=") > 1 else [listed]:
            path, equals, value = part.partition("=")
            if not equals:
                if len(path.split()) > 1:
                    raise StructureError(f"{quoted(part)} lacks an = between feature and value.")
                if path.strip():
                    roles.append(inner_context(*parse_path(path)))
            elif "=" in value or not as_name(value):
                raise StructureError(f"{quoted(part)} should be one feature, = and one value.")
            else:
                assignments.append(assignment(*parse_path(path), as_name(value)))
    return consistent_structure(assignments, roles)


@lru_cache(maxsize=4096)
def parse_path(path: str) -> Slot:
    """``act.np-gen``, with any stray spaces."""
    context, feature = split_dotted(path)
    names = [as_name(name) for name in (*split_context(context), feature)]
    if not all(names) or path.lstrip().startswith("."):
        raise StructureError(
            f"A name is missing in {quoted(path)}. A dot inside a name is written \\. there."
        )
    return Slot(reduce(inner_context, names[:-1], ""), names[-1])
