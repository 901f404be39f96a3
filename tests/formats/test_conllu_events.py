import random
import re

import pytest

from featreview._formats import conllu_events
from featreview._formats.conllu import read_conllu
from featreview._formats.conllu_events import read_events
from featreview._formats.problems import BadInput
from featreview._syntax.lm import Options, Unit
from featreview._syntax.lm.events import Events

TIDY = """\
# text = Vámonos ya
1-2 Vámonos _ _ _ _ _ _ _ _
1 Vamos ir VERB _ _ 0 root 0:root _
2 nos _ PRON _ _ 1 obj 1:obj|3:dep _
3 ya ya ADV _ _ 1 advmod 1:advmod SpaceAfter=No


1 a _ X _ _ 2 dep 1.1:dep _
1.1 gap _ X _ _ _ _ 2:dep _
2 _ _ X _ _ 0 root _ _

1 # # X _ _ 0 root _ _
"""
TIDY = re.sub("(?m)^[0-9].*", lambda row: row[0].replace(" ", "\t"), TIDY)
CHOICES = [Options(), Options(strings=True, unit=Unit.FORM)]
PIECES = ["", " ", "\t", "\n", "\n\n", "\r\n", "\r", "\ufeff", *"0123_#|:.-x", "01", "9", "1234567"]


def outcome(read):
    try:
        events = read()
    except BadInput as error:
        return str(error)
    arrays = events.words, events.heads, events.sentences
    return events.options, events.vocabulary, list(events.treeless), *(a.tolist() for a in arrays)


def assert_same(text, options):
    data = text.encode()
    careful = outcome(lambda: Events.of(read_conllu(data), options))
    assert outcome(lambda: read_events(data, options)) == careful, text


@pytest.mark.parametrize("options", CHOICES)
@pytest.mark.parametrize("block", [40, 1 << 19])
def test_a_tidy_file_is_read_without_building_its_trees(monkeypatch, options, block):
    careful = outcome(lambda: Events.of(read_conllu(TIDY.encode()), options))
    monkeypatch.setattr(conllu_events, "_BLOCK", block)
    monkeypatch.delattr(Events, "of")
    assert outcome(lambda: read_events(TIDY.encode(), options)) == careful


def test_a_damaged_file_gives_the_same_events_or_refusal_as_its_trees_do():
    pick = random.Random(0)
    for _ in range(500):
        place = pick.randrange(len(TIDY))
        damaged = TIDY[:place] + pick.choice(PIECES) + TIDY[place + pick.randrange(2) :]
        assert_same(damaged, pick.choice(CHOICES))


@pytest.mark.parametrize("text", ["", "\n\n", "# only\ta comment", "\t"])
def test_a_file_without_words_has_no_events(text):
    assert len(read_events(text.encode(), Options())) == 0
