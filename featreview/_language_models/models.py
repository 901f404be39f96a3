"""All of it can be made again from the trees, so a new training replaces the last."""

from django.db import models

from featreview._database.fields import JSONText
from featreview._syntax.lm import Options
from featreview._treebanks.models import StoredExample, Trained


class Training(Trained):
    order = models.PositiveSmallIntegerField()
    stored_options = JSONText()
    #: Its size, the comparison and the most frequent n-grams.
    report = JSONText(default=dict)
    #: Both gzipped.
    arpa = models.BinaryField(default=b"")
    counts = models.BinaryField(default=b"")

    def __str__(self) -> str:
        return f"A {self.order}-gram model of {self.collection}"

    @property
    def options(self) -> Options:
        return Options.from_dict(self.stored_options)


class Entry(models.Model):
    """A word of the model, so that looking it up does not load the model."""

    training = models.ForeignKey(Training, models.CASCADE, related_name="entries")
    word = models.TextField()
    occurrences = models.PositiveIntegerField()
    #: Lists of word, occurrences and probability.
    above = JSONText()
    below = JSONText()

    def __str__(self) -> str:
        return self.word


class Place(models.Model):
    """Where an example stands in the correction queue: the least likely tree is 1."""

    training = models.ForeignKey(Training, models.CASCADE, related_name="places", db_index=False)
    example = models.ForeignKey(StoredExample, models.CASCADE, related_name="+")
    rank = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint("training", "rank", name="one_example_a_rank")]

    def __str__(self) -> str:
        return f"{self.rank}. {self.example}"
