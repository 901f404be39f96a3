import pytest


def listed(visitor, **query):
    return [sentence.name for sentence in visitor.open("sentences", **query).context["page"]]


def clusters(owner):
    return dict(owner.corpus.sentences.values_list("name", "lexical_cluster"))


def keys(owner, *names):
    return list(owner.corpus.sentences.filter(name__in=names).values_list("pk", flat=True))


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ({"q": "KUS\u0327"}, ["s5", "s6"]),
        ({"q": "girls will"}, ["s4"]),
        ({"q": "%"}, []),
        ({"value": "tense fut"}, ["s3", "s4"]),
        ({"cluster": "bird-come", "value": "num pl"}, ["s6"]),
        ({"state": "untranslated"}, []),
        ({"sort": "source", "value": "num sg"}, ["s5", "s1", "s3"]),
        ({"sort": "password", "page": "x", "q": "bird"}, ["s5", "s6"]),
    ],
)
def test_sentences_can_be_searched_filtered_and_sorted(visitor, query, names):
    assert listed(visitor, **query) == names


def test_a_correction_keeps_the_earlier_translation_with_who_made_it(owner, visitor):
    page = visitor.send("sentence", *keys(owner, "s1"), target="Kız geliyor.")
    versions = [(v.target, v.is_current, str(v.revision.author)) for v in page.context["versions"]]
    assert versions == [("Kız geliyor.", True, "maria"), ("Kız geldi.", False, "maria")]
    assert "Corrected s1" in visitor.open("history").text


def test_a_correction_of_a_stale_page_is_refused_and_keeps_what_was_typed(owner, visitor):
    [stale] = keys(owner, "s1")
    visitor.send("sentence", stale, target="first")
    page = visitor.send("sentence", stale, target="second").text
    assert "changed meanwhile" in page
    assert "second</textarea>" in page
    assert owner.corpus.sentences[0].target == "first"


def test_clusters_can_be_merged(owner, visitor):
    visitor.send("merge-clusters", sentence=keys(owner, "s1", "s5"), name="come")
    assert set(clusters(owner).values()) == {"come"}


def test_sentences_can_be_split_off_and_moved(owner, visitor):
    visitor.send("move-sentences", sentence=keys(owner, "s3", "s4"), name="new")
    visitor.send("move-sentences", sentence=keys(owner, "s1"), name="bird-come")
    assert [*clusters(owner).values()][:4] == ["bird-come", "girl-come", "new", "new"]


def test_labels_change_the_words_of_the_question(visitor):
    form = visitor.open("labels").context["form"]
    fields = {name: label.name for _, name, label, _ in form.rows()}
    visitor.send("labels", **{fields["tense"]: "time", fields["fut"]: "the future"})
    pairing = visitor.member.corpus.pairings.get(form="gelecek")
    card = visitor.open("judge", pairing=pairing.pk).text
    assert "show that the <bdi>time</bdi> is <bdi>the future</bdi>?" in card


def test_a_deleted_corpus_is_closed_and_comes_back_whole(visitor):
    assert "Restore" in visitor.send("delete-corpus").text
    assert visitor.open("sentences").status_code == 404
    visitor.send("restore-corpus")
    assert len(listed(visitor)) == 6


def test_a_page_left_open_does_not_undo_later_labels_or_settings(owner, visitor):
    def as_loaded(route):
        fields = {field.name: field.value() or "" for field in visitor.open(route).context["form"]}
        return fields | {f"initial-{name}": value for name, value in fields.items()}

    names = {
        name: label.name for _, name, label, _ in visitor.open("labels").context["form"].rows()
    }
    labels, settings = as_loaded("labels"), as_loaded("settings")
    for changed in ({names["pl"]: "plural"}, {names["fut"]: "future"}):
        visitor.send("labels", **labels | changed)
    for changed in ({"language": "Turkish"}, {"guidelines": "Take your time."}):
        visitor.send("settings", **settings | changed)
    corpus = owner.corpus
    corpus.refresh_from_db()
    assert corpus.specification.value("num", "pl").label == "plural"
    assert (corpus.language, corpus.guidelines) == ("Turkish", "Take your time.")
