"""A collection's grammars, and the lexicons that one may be trained with."""

from featreview._corpora.models import Ability, Corpus, Kind, Membership
from featreview._grammars.models import StoredGrammar
from featreview._treebanks import glossing
from featreview._treebanks.models import Collection
from featreview._treebanks.trainings import Trainings

trainings = Trainings(StoredGrammar, "train-grammar", "translation grammar")


def lexicons(member: Membership) -> list[Corpus]:
    """The corpora whose lexicon this person may see."""
    hers = Membership.objects.active().filter(user=member.user_id, corpus__kind=Kind.CORPUS)
    return [
        m.corpus for m in hers.select_related("corpus").order_by("-corpus") if m.can(Ability.VIEW)
    ]


def likely_lexicon(member: Membership) -> Corpus | None:
    """The one last used, or else that of the corpus which the collection was made from."""
    if last := trainings.latest(member.corpus):
        return last.lexicon
    name = Collection.objects.values_list("upload__name", flat=True).get(pk=member.corpus_id)
    return next((each for each in lexicons(member) if name == glossing.file_name(each)), None)
