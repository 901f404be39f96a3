"""Reads input past each limit, in a process of its own with a cap on memory and time."""

import json
import sys

from featreview._formats import limits
from featreview._formats.problems import BadInput
from featreview._formats.specification import read_specification
from tests.formats.samples import errors, ods_of_tables, read, zipped

_MEMORY = 1000 * limits.MEGABYTE
_CPU_SECONDS = 30
_HEADER = "target\tlemma\tfeatures\n"
_CELL = "<table:table-cell {}><text:p>{}</text:p></table:table-cell>"


def _corpus(cells):
    return _HEADER + "".join(f"word\tc\t{cell}\n" for cell in cells)


def _sheet(row_attributes="", cell_attributes="", text="x"):
    cell = _CELL.format(cell_attributes, text)
    row = f"<table:table-row {row_attributes}>{cell}</table:table-row>"
    return ods_of_tables(f"<table:table>{row}</table:table>")


def _excel(cells):
    return zipped(
        {
            "xl/workbook.xml": '<workbook><sheet name="a" id="1"/></workbook>',
            "xl/_rels/workbook.xml.rels": '<r><Relationship Id="1" Target="a.xml"/></r>',
            "xl/a.xml": f"<worksheet><row>{cells}</row></worksheet>",
        }
    )


#: By the words that the refusal must have.
CORPORA = {
    "larger than the limit of 200 MB": lambda: bytes(limits.MAX_FILE_BYTES + 1),
    "unpacks to more than the limit": lambda: _excel(" " * 21 * limits.MEGABYTE),
    "more lines than the limit": lambda: _corpus(["()"]) + "\n" * limits.MAX_LINES,
    "more rows than the limit of 500,000": lambda: _corpus(["()"] * limits.MAX_ROWS),
    "more rows than the limit": lambda: _sheet('table:number-rows-repeated="1000000000"'),
    "more cells than the limit": lambda: _sheet(
        'table:number-rows-repeated="400000"', 'table:number-columns-repeated="400"'
    ),
    "more characters than the limit": lambda: _sheet(
        'table:number-rows-repeated="400000"', text="x" * 9000
    ),
    "more columns than the limit of 500": lambda: _HEADER + "x\t" * 1_000_000,
    "more columns than the limit": lambda: _excel('<c r="XFD1048576"><v>1</v></c>'),
    "more sheets than the limit": lambda: ods_of_tables("<table:table/>" * 1000),
    "XML is nested deeper than the limit": lambda: _excel("<a>" * 100_000),
    "longer than the limit of 10,000 characters": lambda: _corpus(['"(' * 2_000_000]),
    "longer than the limit of 100 characters": lambda: _corpus([f"(({'a' * 101} b))"]),
    "nested deeper than the limit of 64 levels": lambda: _corpus(["(a " * 2000 + ")" * 2000]),
    "nested deeper than the limit of 64": lambda: _corpus(["a." * 4000 + "b=c"]),
    "more values than the limit of 200": lambda: _corpus(f"((f v{n}))" for n in range(3000)),
    "more combinations of role": lambda: _corpus(
        "".join(f"(f{row}-{n} +)" for n in range(300)) for row in range(70)
    ),
    "Reading stopped after 10,000 errors": lambda: _corpus(["(("] * 20_000),
}
SPECIFICATIONS = {
    "larger than the limit of 5 MB": lambda: " " * (limits.MAX_SPECIFICATION_BYTES + 1),
    "not well-formed XML: Excessive depth": lambda: "<a>" * 100_000,
    "“f” has more values than the limit": lambda: (
        f"<feature name='f'>{''.join(f'<value>v{n}</value>' for n in range(201))}</feature>"
    ),
}


def _cap():
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
        resource.setrlimit(resource.RLIMIT_CPU, (_CPU_SECONDS, _CPU_SECONDS))


if __name__ == "__main__":
    _cap()
    refusals = {cause: errors(read(make())) for cause, make in CORPORA.items()}
    for cause, make in SPECIFICATIONS.items():
        try:
            read_specification(make().encode())
        except BadInput as refusal:
            refusals[cause] = str(refusal)
    print(json.dumps(refusals))
