"""What must hold of the stored data, whatever has happened to the processes."""

from tests.running.databases import rows


def assert_verdicts_are_exactly_those_acknowledged(process, judges):
    columns = "judge_id, token, pairing_id, verdict"
    stored = rows(process, f"SELECT {columns} FROM review_judgement")
    assert sorted(stored) == sorted(each for judge in judges for each in judge.acknowledged)
    latest = {(each[0], each[2]): each for judge in judges for each in judge.acknowledged}
    standing = rows(process, f"SELECT {columns} FROM review_judgement WHERE stands")
    assert sorted(standing) == sorted(latest.values())


def assert_sqlite_is_sound(process):
    assert rows(process, "PRAGMA integrity_check") == [("ok",)]
    assert rows(process, "PRAGMA foreign_key_check") == []
