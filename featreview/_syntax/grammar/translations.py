"""A translation: its words, its tree, and the rules that made it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from featreview._syntax.grammar._chart import Hypothesis
from featreview._syntax.grammar._matching import Span
from featreview._syntax.grammar.factors import Generated
from featreview._syntax.grammar.morphology import Piece
from featreview._syntax.grammar.rules import Rule, as_word
from featreview._syntax.trees import Token, Tree


class Step(NamedTuple):
    """One use of a rule."""

    rule: Rule
    #: "seen", "generated", "glue", "word" (from the links alone), "dropped" or "unknown".
    kind: str
    #: The template and the lexical item of a generated rule.
    origin: Generated | None
    #: The source that it covers, with what is in its gaps.
    covers: str


@dataclass(frozen=True)
class Translation:
    #: A word that was passed through has Unknown=Yes in `misc`.
    tree: Tree = field(default_factory=lambda: Tree([]))
    #: From the whole sentence down.
    steps: Sequence[Step] = ()
    score: float = 0

    @property
    def text(self) -> str:
        return " ".join(token.form for token in self.tree.tokens)

    @property
    def unknown(self) -> list[str]:
        return [token.form for token in self.tree.tokens if "Unknown" in token.misc]


@dataclass(eq=False)
class _Word:
    token: Token
    head: "_Word | None" = None


def read_off(hypothesis: Hypothesis, pieces: Sequence[Piece], *, capitals: bool) -> Translation:
    """A tree has one root, so further roots of a floating sentence go under the first."""
    steps: list[Step] = []
    words, roots = _build(hypothesis, (0, len(pieces)), pieces, steps)
    numbers = {word: number for number, word in enumerate(words, 1)}
    for word in words:
        word.token.head = 0 if word is roots[0] else numbers[word.head or roots[0]]
    if capitals and words and not (first := words[0].token).misc:
        first.form = first.form[0].upper() + first.form[1:]
    return Translation(Tree([word.token for word in words]), steps, hypothesis.score)


def _build(
    hypothesis: Hypothesis, span: Span, pieces: Sequence[Piece], steps: list[Step]
) -> tuple[list[_Word], list[_Word]]:
    """The words, and those of them that have no head yet: as the chart put them together."""
    option, match = hypothesis.option, hypothesis.match
    assert option
    assert match
    covers = " ".join(piece.text for piece in pieces[slice(*span)])
    steps.append(Step(option.rule, option.kind, option.origin, covers))
    fillers = [
        _build(filler, gap, pieces, steps)
        for filler, gap in zip(hypothesis.fillers, match.gaps, strict=False)
    ]
    parts: dict[int, list[_Word]] = {}
    under: dict[int, list[_Word]] = {}
    for number, symbol, gap, _, head in option.steps:
        if gap >= 0:
            parts[number], roots = fillers[gap]
        else:
            is_unknown = option.kind == "unknown"
            token = Token(covers, misc={"Unknown": "Yes"}) if is_unknown else Token(as_word(symbol))
            parts[number] = roots = [_Word(token)]
        below = under.get(number, [])
        for word in below if len(roots) == 1 else ():
            word.head = roots[0]
        under.setdefault(head, []).extend(roots if len(roots) == 1 else roots + below)
    return [word for number in sorted(parts) for word in parts[number]], under.get(0, [])
