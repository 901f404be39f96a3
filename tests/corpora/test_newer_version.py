from django.urls import reverse
from lxml import html

from featreview._corpora import editing, labels, uploads
from featreview._detection import runs
from featreview._reports import tables
from featreview._review import judging
from featreview._review.outcomes import with_changed_evidence
from tests import world

ADDED = "s7\tThe bird will come.\tKuş gelecek.\tbird-come\t((act (num sg)) (tense fut))\n"
WITHOUT_S4 = "".join(line for line in world.CORPUS.splitlines(True) if not line.startswith("s4"))
NEWER = WITHOUT_S4.replace("Kuşlar geldi", "Kuşlar geldiler") + ADDED


def targets(corpus):
    return dict(corpus.sentences.values_list("name", "target"))


def apply(upload):
    uploads.confirm(upload)
    world.run_jobs()
    upload.job.refresh_from_db()


def test_the_preview_shows_what_would_change_and_changes_nothing(owner, visitor):
    before = targets(owner.corpus)
    upload = world.previewed(owner.user, NEWER, updating=owner.corpus)
    page = visitor.get(upload.get_absolute_url()).text
    assert "1 changed, 1 added, 1 removed, 4 the same" in page
    assert targets(owner.corpus) == before


def test_applying_keeps_judgements_and_marks_those_whose_evidence_changed(owner, visitor):
    given = {
        p.pairing.form: judging.record(owner, p.pairing, "correct", proposal=p).pk
        for p in runs.current(owner.corpus).proposals.filter(pairing__form__in=["kuşlar", "kız"])
    }
    birds_only = world.CORPUS.replace("Kuşlar geldi", "Kuşlar geldiler")
    apply(world.previewed(owner.user, birds_only, updating=owner.corpus))

    assert targets(owner.corpus)["s6"] == "Kuşlar geldiler."
    assert owner.user.judgements.filter(stands=True).count() == 2
    assert with_changed_evidence(owner.corpus).keys() == {given["kuşlar"]}
    assert runs.current(owner.corpus).number == 2
    assert visitor.open("own-verdicts").text.count("has been corrected since") == 1


def test_the_list_and_the_download_mark_only_the_pairing_with_a_corrected_sentence(owner, visitor):
    for p in runs.current(owner.corpus).proposals.filter(pairing__form__in=["kuşlar", "kız"]):
        judging.record(owner, p.pairing, "correct", proposal=p)
    editing.correct(owner, owner.corpus.sentences.get(name="s6"), "Kuşlar geldiler.")

    address = reverse("pairings", args=[owner.corpus_id])
    for query in ("", "?verdict=changed"):
        rows = html.fromstring(visitor.get(address + query).text).xpath("//tbody/tr")
        [marked] = [row for row in rows if "Evidence changed" in row.text_content()]
        assert marked[0].text_content().strip() == "kuşlar"
    assert len(rows) == 1
    table = tables.pairing_table(runs.current(owner.corpus))
    records = [dict(zip(table.headers, row, strict=True)) for row in table.rows]
    assert [r["form"] for r in records if r["evidence_changed"] == "yes"] == ["kuşlar"]


def test_nothing_is_applied_if_the_corpus_changed_after_the_preview(owner):
    upload = world.previewed(owner.user, NEWER, updating=owner.corpus)
    editing.correct(owner, owner.corpus.sentences[0], "Kız geliyor.")
    before = targets(owner.corpus)
    apply(upload)
    assert "nothing was applied" in upload.job.error
    assert targets(owner.corpus) == before


def test_the_preview_warns_of_undoing_a_correction(owner):
    editing.correct(owner, owner.corpus.sentences[0], "Kız geliyor.")
    assert world.previewed(owner.user, updating=owner.corpus).preview["changes"]["undone"] == 1


def test_without_ids_an_inserted_row_is_one_addition(owner):
    header, *rows = (line.split("\t", 1)[1] for line in (world.CORPUS + ADDED).splitlines(True))
    upload = world.previewed(
        owner.user, "".join([header, rows[-1], *rows[:-1]]), updating=owner.corpus
    )
    apply(upload)
    assert (upload.preview["changes"]["unchanged"], upload.preview["changes"]["added"]) == (6, 1)
    assert list(targets(owner.corpus)) == ["s7", "s1", "s2", "s3", "s4", "s5", "s6"]


def test_labels_typed_in_the_browser_outlive_a_newer_file(owner):
    labels.relabel(owner, {("value", "num", "pl"): ("plural", "More than one.")})
    apply(world.previewed(owner.user, NEWER, updating=owner.corpus))
    owner.corpus.refresh_from_db()
    assert owner.corpus.specification.value("num", "pl").label == "plural"


def test_the_preview_warns_of_emptied_translations_and_renamed_values(owner, visitor):
    newer = world.CORPUS.replace("Kuş geldi.", "").replace("fut", "future")
    page = visitor.get(world.previewed(owner.user, newer, updating=owner.corpus).get_absolute_url())
    assert "would empty 1 translation." in page.text
    assert "no longer have <code>tense=fut</code>" in page.text


def test_two_filled_in_copies_of_a_workbook_add_up(user):
    def filled(**cells):
        rows = [line.split("\t") for line in world.CORPUS.splitlines()]
        for row in rows[1:]:
            row[2] = cells.get(row[0], "")
        return "".join("\t".join(row) + "\n" for row in rows)

    corpus = world.imported(user, filled(s1="one")).corpus
    for copy in (filled(s2="two", s3="three"), filled(s1="one", s3="drei", s4="four")):
        apply(world.previewed(user, copy, updating=corpus, only_adds=True))
    assert list(targets(corpus).items()) == [
        *{"s1": "one", "s2": "two", "s3": "three", "s3~2": "drei", "s4": "four"}.items(),
        *{"s5": "", "s6": ""}.items(),
    ]


def test_another_sheet_is_added_with_its_values_and_under_free_ids(owner):
    sheet = "id\ttarget\tcluster\tfeatures\ns1\tEv.\tev\tcase=nom\nb\tEvde.\tev\tcase=loc\n"
    apply(world.previewed(owner.user, sheet, updating=owner.corpus, only_adds=True))
    owner.corpus.refresh_from_db()
    assert list(targets(owner.corpus).items())[5:] == [
        ("s6", "Kuşlar geldi."),
        ("s7", "Ev."),
        ("b", "Evde."),
    ]
    assert [f.name for f in owner.corpus.specification.features] == ["num", "tense", "case"]


def test_names_outside_the_specification_come_once_with_the_way_out(user):
    owner = world.imported(user)
    owner.corpus.specification_is_given = True
    owner.corpus.save()
    upload = world.previewed(user, world.CORPUS.replace("tense", "mood"), updating=owner.corpus)
    visitor = world.Visitor(owner)
    page = visitor.get(upload.get_absolute_url()).text
    assert page.count("has no feature “mood”") == 1
    assert f"A newer version of <bdi>{owner.corpus}</bdi>" in page
    assert visitor.url("download-specification") in page
    assert visitor.url("tallies") in page
