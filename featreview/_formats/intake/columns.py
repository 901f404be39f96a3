"""Deciding what each column holds: by the user's choice, its header, and last its cells."""

from collections.abc import Sequence
from itertools import product

from featreview._engine.specification import Specification
from featreview._formats.intake import headers as named
from featreview._formats.intake.profile import Profile
from featreview._formats.intake.source import Source
from featreview._formats.problems import Report, listed, quoted
from featreview._formats.reading import Column
from featreview._formats.sheets.grid import column_letters
from featreview._formats.unimorph import looks_like_tags

_LABELS = {
    Column.ID: "the sentences' ids",
    Column.SOURCE: "the source sentence",
    Column.TARGET: "the translation",
    Column.CONTEXT: "the context",
    Column.LEXICAL_CLUSTER: "the lexical cluster",
    Column.FEATURES: "the feature structure",
}


def assign_columns(
    source: Source, chosen: dict[int, Column], specification: Specification | None, report: Report
) -> tuple[Column, ...]:
    """Every guess that the headers alone do not bear out is reported as a warning."""
    return _Assigner(source, chosen, specification, report).run()


class _Assigner:
    def __init__(
        self,
        source: Source,
        chosen: dict[int, Column],
        specification: Specification | None,
        report: Report,
    ) -> None:
        self._specification, self._report, self._place = specification, report, source.header_place
        self._has_header = bool(source.header_row)
        self._profiles = [
            Profile(header, source.rows, n, is_named=header != f"column {column_letters(n)}")
            for n, header in enumerate(source.headers)
        ]
        self._chosen = {n: Column(c) for n, c in chosen.items() if 0 <= n < len(self._profiles)}
        self._columns = dict(self._chosen)

    def run(self) -> tuple[Column, ...]:
        for column in _LABELS:
            self._by_header(column)
        self._mend_misleading_headers()
        self._structures_by_content()
        self._features_by_header()
        self._texts_by_content()
        self._find_ground_for_clusters()
        self._features_by_content()
        self._check()
        self._warn_if_swapped()
        return tuple(self._columns.get(n, Column.EXTRA) for n in range(len(self._profiles)))

    def _having(self, column: Column) -> list[int]:
        return sorted(n for n, taken in self._columns.items() if taken is column)

    def _free(self) -> list[tuple[int, Profile]]:
        return [(n, p) for n, p in enumerate(self._profiles) if n not in self._columns]

    def _unknown(self) -> list[tuple[int, Profile]]:
        """The free columns whose header says nothing against a guess."""
        return [
            (n, profile)
            for n, profile in self._free()
            if (profile.is_named or not self._has_header)
            and not (profile.claim and profile.claim.rank < named.WEAK)
            and not named.is_about_the_row(profile.header)
            and not named.is_lexeme(profile.header)
        ]

    def _names(self, positions: Sequence[int]) -> str:
        return listed(self._profiles[n].header for n in positions)

    def _guess(self, position: int, column: Column) -> None:
        self._columns[position] = column
        self._report.warn(f"The column {self._names([position])} was taken for {_LABELS[column]}.")

    def _by_header(self, column: Column) -> None:
        ranks = {
            n: profile.claim.rank
            for n, profile in self._free()
            if profile.claim
            and profile.claim.column is column
            and (profile.claim.rank < named.WEAK or self._bears_out(profile, column))
        }
        if not ranks or self._having(column):
            return
        best = [n for n, rank in ranks.items() if rank == min(ranks.values())]
        filled = [n for n in best if self._profiles[n].cells] or best[:1]
        # Two claims to be the translation are for the user to settle: `_check` asks her.
        is_vital = column in (Column.TARGET, Column.FEATURES, Column.LEXICAL_CLUSTER)
        self._columns |= dict.fromkeys(filled if is_vital else filled[:1], column)

    def _mend_misleading_headers(self) -> None:
        """A column headed Source may cite a notebook, and Translation may repeat the English."""
        for n in set(self._having(Column.SOURCE)) - self._chosen.keys():
            source = self._profiles[n]
            rivals = [m for m, p in self._free() if p.claim and p.claim.column is Column.SOURCE]
            if source.english < 0.1 and rivals and self._profiles[rivals[0]].english > 0.6:
                del self._columns[n]
                self._guess(rivals[0], Column.SOURCE)
        has_other_text = any(p.holds_text and p.english < 0.4 for _, p in self._unknown())
        for n, m in product(self._having(Column.TARGET), self._having(Column.SOURCE)):
            is_copy = self._profiles[n].share(set(self._profiles[m].cells).__contains__) > 0.8
            if is_copy and has_other_text and n not in self._chosen:
                self._columns[n] = Column.EXTRA

    def _bears_out(self, profile: Profile, column: Column) -> bool:
        if named.is_in_specification(profile.header, self._specification):
            return False
        if column is Column.FEATURES:
            return profile.holds_structures or profile.share(looks_like_tags) > 0.6
        if column is Column.TARGET and len(profile.cells) > 5:
            return not profile.holds_values or not any(p.holds_text for _, p in self._unknown())
        return column is not Column.ID or profile.variety > 0.9

    def _structures_by_content(self) -> None:
        found = [n for n, profile in self._free() if profile.holds_structures]
        if found and not self._having(Column.FEATURES):
            self._guess(found[0], Column.FEATURES)

    def _features_by_header(self) -> None:
        is_alone = not self._having(Column.FEATURES)
        for n, profile in self._free():
            header = profile.header
            is_short = not profile.cells or profile.share(lambda c: c.count(" ") < 2) > 0.7
            if named.is_in_specification(header, self._specification) and is_alone:
                is_feature = True
            elif named.is_dotted(header):
                is_about_row = named.is_about_the_row(header) and not named.is_category(header)
                is_feature = is_short and not is_about_row
            else:
                is_category = named.is_category(header) and not named.is_about_the_row(header)
                is_feature = is_alone and is_short and is_category
            # "Number" may also count the sentences.
            if is_feature and not profile.counts_rows:
                self._columns[n] = Column.FEATURE

    def _texts_by_content(self) -> None:
        texts = [(n, profile) for n, profile in self._unknown() if profile.holds_text]
        foreign = [n for n, profile in texts if profile.english < 0.4]
        english = [n for n, profile in texts if profile.english >= 0.4]
        self._free_english_translation(foreign)
        if english and not self._having(Column.SOURCE) and (foreign or self._having(Column.TARGET)):
            self._guess(english.pop(0), Column.SOURCE)
        if self._having(Column.TARGET):
            return
        candidates = [n for n in foreign or english if n not in self._columns]
        prompts = [n for n in candidates if named.is_contact_language(self._profiles[n].header)]
        if len(candidates) > len(prompts) == 1 and not self._having(Column.SOURCE):
            candidates.remove(prompts[0])
            # Clusters can be inferred from English alone.
            if self._having(Column.LEXICAL_CLUSTER):
                self._guess(prompts[0], Column.SOURCE)
        if len(candidates) == 1:
            self._guess(candidates[0], Column.TARGET)
        else:
            self._columns |= dict.fromkeys(candidates, Column.TARGET)

    def _find_ground_for_clusters(self) -> None:
        """Without clusters or English the table is of no use, so a weaker sign will do."""
        if self._having(Column.LEXICAL_CLUSTER) or self._having(Column.SOURCE):
            return
        lexemes = [n for n, p in self._free() if p.cells and named.is_lexeme(p.header)]
        glosses = [n for n, p in self._free() if p.cells and named.is_gloss(p.header)]
        texts = [n for n, profile in self._unknown() if profile.holds_text]
        targets = [n for n in self._having(Column.TARGET) if n not in self._chosen]
        if lexemes:
            self._guess(lexemes[0], Column.LEXICAL_CLUSTER)
        elif glosses:
            self._guess(glosses[0], Column.SOURCE)
        elif len(texts) == len(targets) == 1:
            english, other = self._profiles[targets[0]], self._profiles[texts[0]]
            is_plainer = english.share(str.isascii) > other.share(str.isascii)
            is_english = english.english > other.english or is_plainer
            if is_english and "target" not in english.header.lower():
                self._guess(targets[0], Column.SOURCE)
                self._guess(texts[0], Column.TARGET)

    def _free_english_translation(self, foreign: list[int]) -> None:
        """In a field linguist's table, "Translation" is the English and not the language."""
        targets, sources = self._having(Column.TARGET), self._having(Column.SOURCE)
        if len(targets) != 1 or any(n in self._chosen for n in (*targets, *sources)):
            return
        target = self._profiles[targets[0]]
        if "target" in target.header.lower() or target.english < 0.6:
            return
        if any(self._profiles[n].english >= 0.3 for n in sources):
            return
        foreign += [n for n in sources if not foreign and self._profiles[n].holds_text]
        if foreign:
            for n in sources:
                del self._columns[n]
            self._guess(targets[0], Column.SOURCE)

    def _features_by_content(self) -> None:
        if self._having(Column.FEATURES):
            return
        guessed = [n for n, p in self._unknown() if p.is_named and p.cells and p.may_hold_values]
        if guessed:
            self._columns |= dict.fromkeys(guessed, Column.FEATURE)
            self._report.warn(f"These columns were taken for features: {self._names(guessed)}.")

    def _check(self) -> None:
        for column, label in _LABELS.items():
            if len(rivals := self._having(column)) > 1:
                cause = f"More than one column could be {label}: {self._names(rivals)}."
                self._report.error(f"{cause} Choose one, or rename the others.", self._place)
        found = f"The columns are {self._names(range(len(self._profiles)))}."
        if len(self._profiles) == 1:
            found = "There is one column only: separate the cells by tabs, commas or semicolons."
        elif not self._has_header:
            found = "The table has no header row."
        if not self._having(Column.TARGET):
            cause = "No column is known to hold the translations, one a row: head it “target”."
            self._report.error(f"{cause} {found}", self._place)
        if not self._having(Column.FEATURES) and not self._having(Column.FEATURE):
            self._report.error(
                "No column holds features: add one headed “features”, or one for each feature, "
                f"headed like {quoted('act.np-num')}. {found}",
                self._place,
            )
        unused = [n for n, p in self._free() if p.cells and not named.is_about_the_row(p.header)]
        if unused:
            self._report.warn(f"These columns are kept but not used: {self._names(unused)}.")

    def _warn_if_swapped(self) -> None:
        for pair in product(self._having(Column.SOURCE), self._having(Column.TARGET)):
            source, target = (self._profiles[n] for n in pair)
            has_sentences = source.share(lambda cell: " " in cell) > 0.5
            if has_sentences and source.english < 0.1 and target.english > 0.6:
                self._report.warn(
                    f"{quoted(target.header)} looks like English, and {quoted(source.header)} "
                    "does not. Are the two swapped?"
                )
