"""All of it can be made again from the examples, so a new grammar replaces the last."""

from django.db import models

from featreview._corpora.models import Corpus
from featreview._database.fields import JSONText
from featreview._treebanks.models import Trained


class StoredGrammar(Trained):
    is_plain = models.BooleanField(default=False)
    #: The corpus whose judged lexicon cuts the words.
    lexicon = models.ForeignKey(Corpus, models.SET_NULL, null=True, related_name="+")
    #: Its sizes, its families, and a sentence to try.
    report = JSONText(default=dict)
    #: The files of the saved grammar, zipped.
    archive = models.BinaryField(default=b"")

    def __str__(self) -> str:
        return f"A grammar of {self.collection}"


class Member(models.Model):
    """A template or a lexical item in one family, so that browsing does not load the grammar."""

    grammar = models.ForeignKey(StoredGrammar, models.CASCADE, related_name="members")
    family = models.TextField()
    is_template = models.BooleanField()
    source = models.TextField()
    english = models.TextField()
    #: Shared evenly among a word's families.
    occurrences = models.FloatField()

    def __str__(self) -> str:
        return f"{self.source} → {self.english}"
