"""Printing a table as the docs have it, a row at a time."""


def print_header(*names: object) -> None:
    print()
    print_row(*names)
    print("|---" * len(names) + "|")


def print_row(*cells: object, decimals: int = 2) -> None:
    shown = (f"{cell:.{decimals}f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("|", " | ".join(shown), "|", flush=True)
