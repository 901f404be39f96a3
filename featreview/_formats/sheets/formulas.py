"""Text that a spreadsheet took for a formula."""

import re

_AFFIX = re.compile(r"[+-]?[^\W\d][^\d()!\"&\[\]$:]*")
# As Excel writes them in English, German, French, Spanish, Portuguese, Russian and Turkish.
_FAILURE = re.compile(
    r"#(?:NAME|NOM|¿NOMBRE|NOME|ИМЯ|AD)\?|Err:5[012][0-9]"
    r"|#(?:VALUE|REF|DIV/0|NUM|NULL|ERROR|SPILL|WERT|BEZUG|VALEUR|¡?VALOR|¡REF|ЗНАЧ|DEĞER)!"
)


def is_failure(cell: str) -> bool:
    """Whether this is what a spreadsheet shows for a formula that it cannot work out."""
    return cell.startswith(("#", "Err:")) and bool(_FAILURE.fullmatch(cell))


def typed_text(formula: str) -> str:
    """``-lar`` or ``=ni``, if that is all there is to a formula (given without its ``=``)."""
    if not _AFFIX.fullmatch(formula):
        return ""
    return formula if formula[0] in "+-" else f"={formula}"
