"""The lexicon as a CLDF Dictionary: four CSV files and their description, zipped."""

import csv
import io
import json
import zipfile
from collections.abc import Sequence

from featreview._engine.lexicon import Entry
from featreview._formats.exports._common import Metadata, language_tag, one_line, sense_notes

_TERMS = "http://cldf.clld.org/v1.0/terms.rdf#"
#: Each file's component and columns. A column has a CLDF property, or else is our own.
_TABLES = {
    "languages.csv": ("LanguageTable", {"ID": "id", "Name": "name"}),
    "entries.csv": (
        "EntryTable",
        {"ID": "id", "Language_ID": "languageReference", "Headword": "headword"}
        | {"Allomorphs": "", "Kind": ""},
    ),
    "senses.csv": (
        "SenseTable",
        {"ID": "id", "Entry_ID": "entryReference", "Description": "description"}
        | {"Example_ID": "exampleReference", "Leipzig_Gloss": ""}
        | {"Features": "", "Condition": "", "Verdict": "", "Judges": ""},
    ),
    "examples.csv": (
        "ExampleTable",
        {"ID": "id", "Language_ID": "languageReference", "Primary_Text": "primaryText"}
        | {"Translated_Text": "translatedText"},
    ),
}
_REFERENCES = {
    "Language_ID": "languages.csv",
    "Entry_ID": "entries.csv",
    "Example_ID": "examples.csv",
}


def write_cldf(entries: Sequence[Entry], metadata: Metadata) -> bytes:
    files = {"Dictionary-metadata.json": _describe(metadata)}
    for name, rows in _rows(entries, metadata).items():
        text = io.StringIO()
        cells = ([one_line(cell) for cell in row] for row in rows)
        csv.writer(text).writerows([list(_TABLES[name][1]), *cells])
        files[name] = text.getvalue()
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, content in files.items():
            # With no date in it, the same lexicon gives the same bytes.
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return output.getvalue()


def _rows(entries: Sequence[Entry], metadata: Metadata) -> dict[str, list[list[str]]]:
    language = language_tag(metadata)
    rows: dict[str, list[list[str]]] = {name: [] for name in _TABLES}
    rows["languages.csv"].append([language, metadata.language])
    for number, entry in enumerate((entry for entry in entries if entry.is_morph), start=1):
        entry_id = f"e{number}"
        allomorphs = " ".join(entry.allomorphs)
        rows["entries.csv"].append([entry_id, language, entry.form, allomorphs, entry.kind])
        for place, sense in enumerate(entry.senses, start=1):
            sense_id, example_id = f"{entry_id}-{place}", ""
            if (example := sense.illustration) and example.target.strip():
                example_id = f"{sense_id}-x"
                rows["examples.csv"].append([example_id, language, example.target, example.source])
            row = [sense_id, entry_id, sense.description, example_id, sense.gloss]
            rows["senses.csv"].append([*row, *sense_notes(sense).values()])
    return rows


def _describe(metadata: Metadata) -> str:
    description = {
        "@context": ["http://www.w3.org/ns/csvw", {"@language": "en"}],
        "dc:conformsTo": _TERMS + "Dictionary",
        "dc:title": metadata.corpus,
        "dc:description": metadata.signature,
        "dialect": {"commentPrefix": None},
        "tables": [_describe_table(name, *table) for name, table in _TABLES.items()],
    }
    return json.dumps(description, ensure_ascii=False, indent=1) + "\n"


def _describe_table(name: str, component: str, columns: dict[str, str]) -> dict[str, object]:
    keys = [
        {"columnReference": [column], "reference": {"resource": file, "columnReference": ["ID"]}}
        for column, file in _REFERENCES.items()
        if column in columns
    ]
    return {
        "url": name,
        "dc:conformsTo": _TERMS + component,
        "tableSchema": {
            "columns": [
                {"name": column, "datatype": "string"}
                | ({"propertyUrl": _TERMS + term} if term else {})
                for column, term in columns.items()
            ],
            "primaryKey": ["ID"],
            "foreignKeys": keys,
        },
    }
