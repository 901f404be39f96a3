import re

import pytest

from featreview._formats.exports import GLOSSED_FORMATS, LEXICON_FORMATS
from featreview._reports import lexicon
from featreview._review import judging
from tests import world


@pytest.fixture(autouse=True)
def verdicts(owner):
    for form, verdict in {"geldi": "correct", "kuş": "ambiguous", "kız": "incorrect"}.items():
        judging.record(owner, owner.corpus.pairings.get(form=form), verdict)
    judging.add_pairing(world.joined(owner, "Bo"), "act", "num", "pl", "-lar")


def test_the_lexicon_has_what_was_judged_correct_with_judges_and_an_example(owner):
    past, plural = lexicon.entries(owner.corpus)
    assert (past.form, past.senses[0].gloss, past.senses[0].judges) == ("geldi", "PST", ("maria",))
    assert past.senses[0].illustration.target in ("Kız geldi.", "Kızlar geldi.")
    assert (plural.form, plural.senses[0].gloss, plural.senses[0].judges) == ("-lar", "PL", ("Bo",))


def test_ambiguous_pairings_are_optional(visitor):
    entries = visitor.open("lexicon", ambiguous="").context["page"]
    assert [entry.form for entry in entries] == ["geldi", "kuş", "-lar"]


def test_an_overruled_judge_does_not_vouch_for_an_entry(owner):
    adjudicator = world.joined(owner, "Dara", "adjudicator")
    judging.rule(adjudicator, owner.corpus.pairings.get(form="kız"), "correct")
    judges = {entry.form: entry.senses[0].judges for entry in lexicon.entries(owner.corpus)}
    assert judges["kız"] == ("Dara",)


def test_every_format_downloads_under_the_corpus_name(visitor):
    for name, formats in (("lexicon", LEXICON_FORMATS), ("glossed", GLOSSED_FORMATS)):
        for key, format in formats.items():
            disposition = visitor.open(f"download-{name}", key)["Content-Disposition"]
            assert disposition == f'attachment; filename="turkish-{name}.{format.extension}"'


def test_the_corpus_is_glossed_with_the_accepted_pairings(visitor):
    assert re.search(
        r"Kuş-lar +geldi\.\nbird-PL +\S*PST",
        visitor.open("download-glossed", "text").getvalue().decode(),
    )


def test_the_report_needs_no_other_file(visitor):
    report = visitor.open("download-report").text
    assert all(part in report for part in ("<style>", "<svg", "-lar", "TOTAL"))
    assert not re.search(r"\b(href|src)=|url\(|@import|<script", report)
