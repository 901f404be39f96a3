"""A new model or field fails here until someone has decided what an archive does with it."""

from django.apps import apps
from django.db import models

from featreview._accounts.models import User
from featreview._archives import contents, keys

#: They belong to the installation. Of users, an archive has only the names.
LEFT_OUT = {
    *("accounts.user", "accounts.secretkey", "accounts.wrongguess", "api.token"),
    *("archives.archiveupload", "archives.piece", "archives.countdown"),
    *("auth.group", "auth.permission", "contenttypes.contenttype", "sessions.session"),
}
#: These are copied as they are, so none may hold a secret or a row's key.
PLAIN = """
corpora.corpus guidelines kind language language_code letter_case name special_letters
corpora.corpus stored_specification version
corpora.membership role
corpora.event summary
corpora.upload choices file_name preview specification_name
corpora.storedfile data
corpora.revision number summary
corpora.sentence context extra features fingerprint lexical_cluster name need position
corpora.sentence search_text source target turn
corpora.flag comment
detection.run corpus_version number stored_settings translated version
detection.pairing context digest feature form kind stored_conditions values
detection.proposal rank support
detection.valuecluster context feature status values
detection.contrast context different feature same value_a value_b
detection.suspect reason
review.judgement comment right_form token verdict
review.ruling comment verdict
review.round judges_per_pairing name selection
review.rounditem position
elicitation.answer comment name texts token verdict
elicitation.plan standings
treebanks.glossedupload alignments data english_trees name preview
treebanks.collection convention method model stored_knowledge
treebanks.storedexample conllu flag number status stored
treebanks.correction checked_conllu stored_edits
language_models.training arpa counts order report stored_options
language_models.entry above below occurrences word
language_models.place rank
grammars.storedgrammar archive report
grammars.member english family source
jobs.job attempts error kind state
"""
#: These hold keys, and `keys.HIDDEN` renews them.
WITH_KEYS = """
corpora.flag occasion
detection.proposal stored_evidence
detection.contrast same_pairs different_pairs
treebanks.glossedupload choices
"""
_HARMLESS = (models.BooleanField, models.DateTimeField, models.FloatField, models.ForeignKey)
ARCHIVED = [*contents.ATTACHED, *(table.model for table in contents.TABLES if table.is_archived)]


def label(model):
    return model._meta.label_lower


def listed(text):
    lines = map(str.split, text.strip().splitlines())
    return {(model, field) for model, *fields in lines for field in fields}


def test_every_model_is_a_corpuss_or_is_left_out_on_purpose():
    known = {*map(label, contents.ATTACHED), *(label(table.model) for table in contents.TABLES)}
    assert {label(model) for model in apps.get_models()} == known | LEFT_OUT


def test_every_field_is_known_to_be_plain_or_to_hold_keys():
    fields = {
        (label(model), field.name)
        for model in ARCHIVED
        for field in (*model._meta.concrete_fields, *model._meta.many_to_many)
        if not (field.primary_key or isinstance(field, _HARMLESS))
    }
    assert fields == listed(PLAIN) | listed(WITH_KEYS)
    assert {model for model, _ in listed(WITH_KEYS)} == set(map(label, keys.HIDDEN))


def test_a_table_points_only_to_those_that_are_copied_before_it():
    for number, model in enumerate(ARCHIVED):
        allowed = {User, *contents.ATTACHED, *ARCHIVED[: number + 1]}
        assert {key.related_model for key in contents.foreign_keys(model)} <= allowed, model


def test_a_second_way_to_a_corpus_is_known_to_lead_outward():
    ways = {
        (table.model, key.attname)
        for table in contents.TABLES
        for key in contents.foreign_keys(table.model)
        if label(key.related_model) == "corpora.corpus" and key.name != table.path
    }
    assert ways == set(contents.OUTWARD.items())
