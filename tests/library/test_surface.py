"""What is promised. A change here breaks users' notebooks, unless it only adds."""

import dataclasses
import inspect
import pkgutil
import re
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import featreview

ROOT = Path(__file__).parents[2]
FIELDS = {
    "Pairing": "context feature value form kind condition score support evidence",
    "ValueCluster": "context feature value status unmarked",
    "Contrast": "context feature value_a value_b same different p_distinct",
    "Suspect": "id reason score target",
    "Detection": "pairings values contrasts suspects warnings signature",
}


def public(names):
    return sorted(name for name in names if not name.startswith("_"))


def plain_signature(function):
    signature = inspect.signature(function)
    parameters = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    return str(inspect.Signature(parameters))


def test_nothing_but_the_documented_names_can_be_imported():
    names = sorted([*FIELDS, "InputError", "detect"])
    assert public(dir(featreview)) == sorted(featreview.__all__) == names
    assert public(module.name for module in pkgutil.iter_modules(featreview.__path__)) == []
    assert {getattr(featreview, name).__module__ for name in names} == {"featreview"}
    assert files("featreview").joinpath("py.typed").is_file()


def test_the_signatures_stay():
    assert plain_signature(featreview.detect) == (
        "(corpus, *, spec=None, method=None, theta=None, theta_prime=None, wildcards=None, "
        "seed=None, letter_case=None, encoding=None, separator=None, sheet=None, "
        "unify_letters=False)"
    )
    assert plain_signature(featreview.Detection.write) == "(self, folder)"
    assert featreview.InputError.__bases__ == (ValueError,)
    assert public(vars(featreview.InputError)) == []
    for name, fields in FIELDS.items():
        result = getattr(featreview, name)
        assert [field.name for field in dataclasses.fields(result)] == fields.split()
        assert public(dir(result)) == (["write"] if name == "Detection" else [])


def test_the_function_has_every_option_of_the_command():
    from featreview._commands import PlainCommand
    from featreview._detection.management.commands.detect import Command

    own, common = (
        set(vars(command().create_parser("featreview", "detect").parse_args(arguments)))
        for command, arguments in ((Command, ["corpus.tsv"]), (PlainCommand, []))
    )
    assert own - common - {"out"} == set(inspect.signature(featreview.detect).parameters)


def test_the_manuals_example_runs_without_django_and_importing_loads_no_engine(tmp_path):
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    example, printed = re.search(r"```python\n(.*?)```\s*```text\n(.*?)```", manual, re.S).groups()
    script = (
        f"import sys; sys.path.insert(0, {str(ROOT)!r}); import featreview\n"
        "assert not {'numpy', 'regex', 'lxml', 'featreview._engine'} & set(sys.modules)\n"
        f"{example}\n"
        "assert 'django' not in sys.modules"
    )
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-E", "-"],
        input=script,
        cwd=tmp_path,
        capture_output=True,
        encoding="utf-8",
    )
    assert (done.stderr, done.stdout) == ("", printed)
    assert [path.name for path in tmp_path.iterdir()] == ["results"]
