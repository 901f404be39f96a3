"""Reading Grew's notation: pattern { V [upos=VERB]; V -[obj]-> N } without { N << V }."""

import regex

from featreview._syntax.search._patterns import BadPattern, Clause, Constraint, Pattern, Test

MAX_PATTERN_LENGTH = 4000
_MAX_NODES = 12
_TOKEN = regex.compile(
    r"""\s+|%[^\n]*|(?:re)?"(?:[^"\\]|\\.)*"|-\[|\]->|->>|->|<<|>>|<>|\w+(?:[:-]\w+)*|\S"""
)
_NAME = regex.compile(r"\w[\w:-]*")
#: A count or a recursion can make compiling itself run away, which no time limit stops.
_RUNAWAY = regex.compile(r"(?<!\\[pP])\{|\(\?(?![:=!]|<[=!]|i[):])|\\g|\\\\[pP]\{")
_WITHIN_A_TREE = ("->", "->>", "<", "<<")
_ORDER = {"<": ("<", False), "<<": ("<<", False), ">": ("<", True), ">>": ("<<", True)}


def compile_pattern(text: str) -> Pattern:
    """The word `pattern` and its braces may be left out."""
    if len(text) > MAX_PATTERN_LENGTH:
        raise BadPattern(f"A pattern may have {MAX_PATTERN_LENGTH:,} characters at most.")
    reader, wanted, unwanted = _Reader(text), Clause(), []
    if reader.next not in ("pattern", "without"):
        reader.statements(wanted, ends=("", "without"))
    while reader.next:
        clause = wanted if reader.expect("pattern", "without") == "pattern" else Clause()
        reader.expect("{")
        reader.statements(clause, ends=("}", ""))
        reader.expect("}")
        if clause is not wanted:
            unwanted.append(clause)
    if not wanted.tests:
        raise BadPattern("The pattern names no word. Try: pattern { V [upos=VERB] }")
    for clause in (wanted, *unwanted):
        if len(clause.tests) > _MAX_NODES:
            raise BadPattern(f"A pattern may name {_MAX_NODES} words at most.")
        _settle_sides(clause, wanted)
    return Pattern(wanted, tuple(unwanted))


def _settle_sides(clause: Clause, wanted: Clause) -> None:
    """What an edge or an order joins to an English word is English."""
    clause.english |= wanted.english
    inside = [{c.left, c.right} for c in clause.constraints if c.operator in _WITHIN_A_TREE]
    for pair in inside * len(clause.tests):
        if pair & clause.english:
            clause.english |= pair
    mixed = clause.english & (
        {c.left for c in clause.constraints if c.operator == "align"}
        | wanted.tests.keys() - wanted.english
    )
    if mixed:
        raise BadPattern(
            f"{min(mixed)} is used both as a source word and as an English word. "
            "An -[align]-> edge runs from the source word to the English word."
        )


class _Reader:
    def __init__(self, text: str) -> None:
        found = _TOKEN.finditer(text.replace("“", '"').replace("”", '"'))
        tokens = [(m[0], m.start()) for m in found if m[0].strip() and m[0][0] != "%"]
        self._text, self._tokens = text, [("", len(text)), *reversed(tokens)]

    @property
    def next(self) -> str:
        return self._tokens[-1][0]

    def fault(self, cause: str) -> BadPattern:
        before = self._text[: self._tokens[-1][1]].split("\n")
        return BadPattern(f"Line {len(before)}, column {len(before[-1]) + 1}: {cause}")

    def lacking(self, wanted: str) -> BadPattern:
        found = f"“{self.next[:30]}” stands here" if self.next else "the pattern ends"
        return self.fault(f"{wanted} should come, but {found}.")

    def take(self, *tokens: str) -> str:
        return self._tokens.pop()[0] if self.next in tokens else ""

    def expect(self, *tokens: str) -> str:
        if self.next not in tokens:
            raise self.lacking(" or ".join(f"“{token}”" for token in tokens))
        return self.take(*tokens)

    def name(self, what: str) -> str:
        if not _NAME.fullmatch(self.next):
            raise self.lacking(what)
        return self.take(self.next)

    def node(self, clause: Clause) -> str:
        """A word's name, with its tests if they follow."""
        name = self.name("a name for a word")
        tests = clause.tests.setdefault(name, [])
        if self.take("["):
            while not self.take("]"):
                test = self.test()
                if test.feature != "side":
                    tests.append(test)
                elif test.values not in ({"english"}, {"source"}) or test.is_negated:
                    raise self.fault("write side=english or side=source.")
                elif "english" in test.values:
                    clause.english.add(name)
                if self.next != "]":
                    self.expect(",", "]")
        return name

    def statements(self, clause: Clause, ends: tuple[str, ...]) -> None:
        while self.next not in ends:
            if not self.take(";"):
                self.statement(clause, self.node(clause))

    def statement(self, clause: Clause, left: str) -> None:
        if self.take("."):
            self.comparison(clause, left)
        elif arrow := self.take("->", "->>"):
            clause.constraints.append(Constraint(left, arrow, self.node(clause)))
        elif order := self.take(*_ORDER):
            operator, is_reversed = _ORDER[order]
            first, second = (self.node(clause), left)[:: 1 if is_reversed else -1]
            clause.constraints.append(Constraint(first, operator, second))
        elif self.take("-["):
            self.edge(clause, left)

    def edge(self, clause: Clause, left: str) -> None:
        is_negated = bool(self.take("^"))
        relations = [self.name("a relation")]
        while self.take("|"):
            relations.append(self.name("a relation"))
        self.expect("]->")
        right = self.node(clause)
        if relations == ["align"] and not is_negated:
            clause.english.add(right)
            clause.constraints.append(Constraint(left, "align", right))
        else:
            clause.constraints.append(Constraint(left, "->", right, tuple(relations), is_negated))

    def comparison(self, clause: Clause, left: str) -> None:
        feature = self.name("a feature")
        operator = self.expect("=", "<>", "~")
        if operator == "~" or self._tokens[-2:][0][0] == ".":
            right = self.node(clause)
            self.expect(".")
            names = (feature, self.name("a feature"))
            clause.constraints.append(Constraint(left, operator, right, names))
        else:
            clause.tests[left].append(self.values(feature, is_negated=operator == "<>"))

    def test(self) -> Test:
        if self.take("!"):
            return Test(self.name("a feature"), is_negated=True)
        feature = self.name("a feature")
        operator = self.take("=", "<>")
        if not operator or (operator == "=" and self.take("*")):
            return Test(feature)
        return self.values(feature, is_negated=operator == "<>")

    def values(self, feature: str, *, is_negated: bool) -> Test:
        values, expressions = set(), []
        while True:
            if self.next.startswith('re"'):
                expressions.append(self.expression())
            elif len(self.next) > 1 and self.next.startswith('"'):
                values.add(regex.sub(r"\\(.)", r"\1", self.take(self.next)[1:-1]))
            else:
                values.add(self.name("a value"))
            if not self.take("|"):
                return Test(feature, frozenset(values), tuple(expressions), is_negated)

    def expression(self) -> "regex.Pattern[str]":
        source = self.next[3:-1]
        if _RUNAWAY.search(source) or source.count("(") > 8:
            raise self.fault(
                "a regular expression may have no {counts}, and 8 plain groups at most."
            )
        try:
            compiled = regex.compile(source)
        except regex.error as error:
            raise self.fault(f"this regular expression is faulty: {error}.") from None
        self.take(self.next)
        return compiled
