import pytest

from featreview._formats.corpus import read_corpus
from featreview._formats.reading import Column
from tests.formats.samples import (
    CLEAN,
    HEADER,
    ROWS,
    TABLE,
    changed,
    errors,
    meaning,
    read,
    structures,
    typed,
    warnings,
)

FIELD_TABLES = {
    "No.,English,Swahili,Subj,Tense,Notes\n1,I go,naenda,1sg,pres,\n"
    "2,We go,twaenda,1pl,pres,fast": ("id source target feature feature extra"),
    "Verb,Form,Person\nsoma,ninasoma,1\nsoma,unasoma,2": "lexical_cluster target feature",
    "Root,English,Turkish,Neg\ngel,I come,geliyorum,no\ngel,I don't come,gelmiyorum,yes": (
        "extra source target feature"
    ),
    "Sentence,Gloss,Translation,Tense\nya zo,3SG come,He came,past\n"
    "zai zo,FUT come,He will come,fut": ("target extra source feature"),
    "Word,Gloss,Number\nev,house,sg\nevler,houses,pl": "target source feature",
    "Turkish,Translation,Number\ngöz,eye,sg\ngözler,eyes,pl": "target source feature",
    "Español;Quechua;Persona;Lema\nyo como;mikuni;1;mikuy\ntú comes;mikunki;2;mikuy": (
        "source target feature lexical_cluster"
    ),
    "Email,English sentence,Your translation,Tense\na@example.org,He came,ya zo,past\n"
    "a@example.org,He will come,zai zo,fut": "extra source target feature",
    "He came\tya zo\t((t past))\nHe will come\tzai zo\t((t fut))": "source target features",
}


@pytest.mark.parametrize("text", FIELD_TABLES, ids=lambda text: text[:20])
def test_columns_are_found_under_a_linguist_s_own_headers(text):
    reading = read(text)
    assert reading.errors == []
    assert " ".join(reading.layout.columns) == FIELD_TABLES[text]


def test_a_column_found_by_its_cells_is_said_to_be_a_guess():
    reading = read(typed(changed(1, "target", "Spanish")))
    assert warnings(reading) == "The column “Spanish” was taken for the translation."


def test_a_column_that_counts_the_rows_is_no_feature():
    table = [["Number", *HEADER], *([str(n), *row] for n, row in enumerate(ROWS))]
    assert meaning(read(typed(table))) == CLEAN


def test_the_user_chooses_between_two_translations():
    text = (
        "English,Hausa,Swahili,tense\nHe came,ya zo,alikuja,past\nHe comes,yana zuwa,anakuja,pres"
    )
    assert "could be the translation: “Hausa”, “Swahili”" in errors(read(text))
    chosen = read(text, columns={2: Column.TARGET})
    assert [row[2] for row in meaning(chosen)] == ["alikuja", "anakuja"]
    assert chosen.sentences[0].extra == (("Hausa", "ya zo"),)


def test_english_under_target_is_pointed_out():
    reading = read("source,target,tense\nya zo,He came,past\nyana zuwa,He is coming,pres")
    assert "Are the two swapped?" in warnings(reading)


def test_a_role_above_its_features_ends_where_the_clause_s_begin():
    reading = read(
        ",,Subject,,Object,,\nlemma,form,Person,Number,Person,Number,Tense\n"
        "ona,ninakuona,1,sg,2,sg,pres\nona,tulikuona,1,pl,2,sg,past"
    )
    assert structures(reading)[0] == (
        "((Object (Number sg) (Person 2)) (Subject (Number sg) (Person 1)) (Tense pres))"
    )


def test_a_title_above_a_feature_is_no_role():
    reading = read("Hausa,,\ntense,form,lemma\npast,ya zo,zo\nfut,zai zo,zo")
    assert structures(reading) == ["((tense past))", "((tense fut))"]


def test_two_columns_for_one_feature_are_an_error():
    assert "Two columns are headed" in errors(read(typed(changed(1, "act.def", "Act.Person"))))


def test_a_lemma_given_once_holds_for_the_rows_below_it():
    reading = read("lemma,form,person\nsoma,nasoma,1\n,wasoma,2\nlala,nalala,1\n,walala,2")
    assert [row[3] for row in meaning(reading)] == ["soma", "soma", "lala", "lala"]
    assert "row 3: An empty lexical cluster was read as the one above" in warnings(reading)


def test_missing_clusters_are_inferred_from_the_english():
    reading = read(typed([[*row[:3], *row[4:]] for row in TABLE]))
    clusters = [row[3] for row in meaning(reading)]
    assert [clusters.index(name) for name in clusters] == [0, 0, 2, 2, 2]
    assert reading.layout.clusters_are_inferred


def test_a_row_without_a_cluster_joins_its_like():
    assert meaning(read(typed(changed(5, "lexical_cluster", "")))) == CLEAN


def test_clusters_that_differ_in_case_and_in_translation_stay_apart():
    reading = read("lemma,form,number\nDar,Dar,sg\ndar,dar,sg\ndar,darat,pl")
    assert [row[3] for row in meaning(reading)] == ["Dar", "dar", "dar"]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Turkish,Free translation,Number,Source", "{target},{source},{number},notebook 1 p. 4"),
        ("English,Turkish,Translation,Number", "{source},{target},{source},{number}"),
    ],
)
def test_a_misleading_header_gives_way_to_what_its_column_holds(header, row):
    rows = [
        {"source": f"The {noun}{s} came.", "target": f"{word}{lar} geldi.", "number": number}
        for noun, word in (("girl", "Kız"), ("bird", "Kuş"), ("horse", "At"), ("sheep", "Koyun"))
        for s, lar, number in (("", "", "sg"), ("s", "lar", "pl"))
    ]
    reading = read_corpus("\n".join([header, *(row.format(**each) for each in rows)]).encode())
    assert (reading.sentences[0].source, reading.sentences[0].target) == (
        "The girl came.",
        "Kız geldi.",
    )


def test_a_first_row_whose_values_come_again_is_no_header():
    text = (
        "The girl came.,Kız geldi.,sg\nThe girls came.,Kızlar geldi.,pl\nA bird came.,Kuş geldi.,sg"
    )
    assert "The table has no header row." in str(read_corpus(text.encode()).errors[0])
