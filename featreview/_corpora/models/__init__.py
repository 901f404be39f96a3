from featreview._corpora.models.corpus import Corpus, Event, Flag, Kind, Need, Revision, Sentence
from featreview._corpora.models.members import Ability, Invitation, Membership, Role
from featreview._corpora.models.uploads import StoredFile, Upload

__all__ = [
    "Ability",
    "Corpus",
    "Event",
    "Flag",
    "Invitation",
    "Kind",
    "Membership",
    "Need",
    "Revision",
    "Role",
    "Sentence",
    "StoredFile",
    "Upload",
]
