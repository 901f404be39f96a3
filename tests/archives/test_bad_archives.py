"""Each is refused with its cause, and leaves nothing behind."""

import json
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from featreview._archives import container, uploads
from featreview._archives.models import ArchiveUpload
from featreview._formats.whole_files import MANIFEST
from tests import world
from tests.archives import moving


@pytest.fixture
def good(owner):
    return moving.exported(owner)


def with_manifest(data, **changes):
    parts = moving.parts(data)
    return moving.zipped(parts | {MANIFEST: json.dumps(json.loads(parts[MANIFEST]) | changes)})


def with_row(data, label, **changes):
    parts, name = moving.parts(data), f"tables/{label}.jsonl"
    first, rest = parts[name].split(b"\n", 1)
    changed = json.dumps(json.loads(first) | changes).encode()
    return moving.zipped(parts | {name: changed + b"\n" + rest})


def test_what_is_no_whole_archive_is_refused_at_once(owner, good, monkeypatch):
    monkeypatch.setattr(uploads, "_MAX_UNPACKED_BYTES", 1_000_000)
    monkeypatch.setattr(container, "_MAX_INDEX_BYTES", 100_000)
    for data, cause in [
        (b"", "empty"),
        (world.CORPUS.encode(), "not an archive of featreview"),
        (moving.zipped({"xl/workbook.xml": ""}), "not an archive of featreview"),
        (b"SQLite format 3\0...", "featreview restore"),
        (good[: len(good) // 2], "cut short"),
        (good[:120] + b"spoilt" + good[126:], "cannot be unpacked"),
        (moving.zipped({MANIFEST: "[" * 9999}), "manifest cannot be read"),
        (moving.zipped(moving.parts(good), zipfile.ZIP_BZIP2), "packed in a way"),
        (with_manifest(good, people=[{"key": "1"}]), "manifest cannot be read"),
        (with_manifest(good, name="\ud800"), "manifest cannot be read"),
        (with_manifest(good, format=2), "newer featreview"),
        (with_manifest(good, migrations=[["review", "9999_later"]]), "newer featreview"),
        (moving.zipped(moving.parts(good) | {"x": bytes(1_000_000)}), "unpacks to more"),
        (moving.zipped({f"{n:0200}": "" for n in range(500)}), "list of parts"),
    ]:
        assert cause in moving.sent(owner.user, data)[1].text
    assert not ArchiveUpload.objects.exists()


def test_rows_that_are_wrong_fail_the_import(owner, good):
    parts = moving.parts(good)
    stored_file = next(name for name in parts if name.startswith("files/"))
    sentences = "tables/corpora.sentence.jsonl"
    # This sentence is there in the database, but in someone else's corpus.
    foreign = world.imported(owner.user).corpus.sentences[0].pk
    before = moving.row_counts()
    for data, cause in [
        (with_manifest(good, migrations=[["review", "0001_initial"]]), "no version"),
        (with_manifest(good, tables={}), "just one corpus"),
        (with_manifest(good, tables={"no.such": 1}), "no table no.such"),
        (moving.zipped({n: parts[n] for n in parts if n != stored_file}), f"lacks {stored_file}"),
        (moving.zipped(parts | {sentences: b""}), "should have 6 rows"),
        (moving.zipped(parts | {sentences: b"{"}), f"line 1 of {sentences} is not JSON"),
        (with_row(good, "corpora.sentence", position="first"), "has a wrong position"),
        (with_row(good, "corpora.membership", role="emperor"), "has a wrong role"),
        (with_row(good, "corpora.sentence", revision_id=10**9), "do not fit together"),
        (with_row(good, "detection.run", stored_settings=[]), "makes no sense"),
        (with_row(good, "detection.contrast", same_pairs=[[foreign, foreign]]), "does not hold"),
    ]:
        upload = moving.confirmed(owner.user, data)
        world.run_jobs()
        upload.job.refresh_from_db()
        assert cause in upload.job.error
        uploads.discard(upload)
    after = moving.row_counts()
    assert {label for label in before if after[label] != before[label]} <= {
        "sessions.session",
        "jobs.job",
    }


def test_an_archive_that_was_unpacked_and_packed_in_its_folder_imports(owner, good):
    again = moving.zipped({f"Turkish/{name}": data for name, data in moving.parts(good).items()})
    assert moving.imported(owner.user, again).corpus.sentences.count() == 6


def test_an_archive_in_the_box_for_sentences_is_led_right(visitor, good):
    answer = visitor.post(reverse("new-upload"), {"file": SimpleUploadedFile("renamed.zip", good)})
    assert (answer.status_code, answer["Location"]) == (307, reverse("new-archive"))
    page = visitor.send("newer-version", file=SimpleUploadedFile("turkish.featreview", good))
    assert "Import it from the start page" in page.text
