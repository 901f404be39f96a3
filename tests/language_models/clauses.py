"""An uploaded treebank of twelve clauses, of which the eighth has its heads upside down."""

from featreview._formats.conllu import write_conllu
from tests import world
from tests.syntax.lm.samples import tree
from tests.treebanks import japanese

_SOUND = "the:2:det:DET {}:3:nsubj:NOUN:Sing sleeps:0:root:VERB"
_NOUNS = ["Dog"] * 7 + ["cat"] * 3 + ["aardvark"]
TREES = [tree(_SOUND.format(noun)) for noun in _NOUNS]
TREES.insert(7, tree("the:0:root:DET dog:1:nsubj:NOUN sleeps:2:dep:VERB"))
TEXT = "".join(write_conllu(TREES))
CHOICES = {"strings": "False", "order": 2, "unit": "lemma", "end_symbols": "on"}
CHOICES |= {"punctuation": "on", "function_words": "on"}


def imported(user, text=TEXT):
    return japanese.imported(user, text, "", keeps_trees=True)


def train(owner, **choices):
    """The model's page once the job has run."""
    owner.send("language_models:train", **CHOICES | choices)
    world.run_jobs()
    return owner.open("language_models:model")
