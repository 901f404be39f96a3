import sys

import pytest
from django.core.management import CommandError

import run
from featreview._site import cli, data_folder
from featreview._site.database import live
from tests.releases.stored import featreview


@pytest.mark.parametrize("command", [["backup"], ["export", "1"]])
def test_a_file_to_write_is_no_folder_and_promises_no_other_format(command, tmp_path):
    with pytest.raises(CommandError, match="is a folder"):
        featreview(*command, tmp_path)
    with pytest.raises(CommandError, match=r"writes no \.XLSX file"):
        featreview(*command, tmp_path / "corpus.XLSX")


@pytest.mark.parametrize("command", ["backup", "export", "changepassword", "import", "srve"])
def test_a_mistyped_data_folder_is_not_made(command, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["featreview", command, "--data", str(tmp_path / "typo")])
    monkeypatch.setattr(live, "migrations", set)
    for variable in (data_folder.VARIABLE, "DJANGO_SETTINGS_MODULE"):
        monkeypatch.setenv(variable, "")
    monkeypatch.setattr(cli, "execute_from_command_line", lambda _: sys.exit("unknown"))
    with pytest.raises(SystemExit, match="unknown" if command == "srve" else "There is no"):
        cli.main()
    assert not (tmp_path / "typo").exists()


def test_the_launcher_s_help_has_the_commands_and_the_options_of_serve(monkeypatch, capsys):
    asked = []
    monkeypatch.setattr(run, "install", lambda extra: None)
    monkeypatch.setattr(run, "run", lambda *command: asked.append(command[2:]))
    run.main(["--help"])
    assert "run.py test" in capsys.readouterr().out
    assert asked == [("--help",), ("serve", "--help")]
