"""N-gram models whose history is a word's chain of heads (Graham and van Genabith 2010).

A string is the tree in which each word hangs under the one before it, so one code serves both.

    model = train(trees, 3, Options(unit=Unit.FORM))
    model.log_probability([START, "passed"], "bill")
"""

from collections.abc import Iterable

from featreview._syntax.lm.counts import count
from featreview._syntax.lm.events import END, START, UNKNOWN, Events
from featreview._syntax.lm.kneser_ney import estimate
from featreview._syntax.lm.model import Model
from featreview._syntax.lm.options import Options, Unit
from featreview._syntax.trees import Tree

__all__ = ["END", "START", "UNKNOWN", "Model", "Options", "Unit", "train"]


def train(trees: Iterable[Tree], order: int, options: Options) -> Model:
    return estimate(count(Events.of(trees, options), order))
