"""The five queries of Lewis, Xia and Jinguji."""

from typing import NamedTuple


class Query(NamedTuple):
    name: str
    title: str
    pattern: str


QUERIES = (
    Query(
        "raising-control",
        "Raising and control",
        """\
pattern {
  V -[xcomp|ccomp|advcl|dep]-> W; W [upos=VERB|ADJ|AUX];
  V -[align]-> E; W -[align]-> C; E -> C;
  E [lemma=seem|appear|happen|tend|begin|start|continue|try|want|hope|wish|decide|promise|refuse
    |manage|fail|forget|agree|intend|plan|need|like|ask|tell|order|persuade|convince|force|allow
    |permit|urge|advise|request|expect|believe|consider|help|teach|learn|make|let|cause]
}
% The lower clause is not finite.
without { C [VerbForm=Fin] }
without { C -> T; T [VerbForm=Fin] }
without { C -> T; T [upos=SCONJ] }""",
    ),
    Query(
        "long-distance-anaphor",
        "A long-distance anaphor",
        """\
pattern {
  R [Reflex=Yes]; R.clause = C.id; M ->> C; C [deprel<>xcomp];
  M -[nsubj|dep]-> A; A [upos=NOUN|PROPN|PRON]; M.clause = M.id;
  A.person ~ R.person; A.Number ~ R.Number; A.Gender ~ R.Gender
}
% No subject of its own clause agrees with it.
without {
  C -[nsubj|dep]-> S; S [upos=NOUN|PROPN|PRON];
  S.person ~ R.person; S.Number ~ R.Number; S.Gender ~ R.Gender
}""",
    ),
    Query(
        "multiple-wh",
        "Several wh-words in a clause",
        """\
pattern {
  A [PronType=Int]; B [PronType=Int]; A << B; A.clause = B.clause
}""",
    ),
    Query(
        "past-over-present",
        "A past clause over a present one",
        """\
pattern {
  M [clause_tense=Past]; S [clause_tense=Pres]; M ->> S; S [deprel<>conj|parataxis]
}""",
    ),
    Query(
        "book-buy",
        "A “book” phrase right before “buy”",
        """\
pattern {
  N [upos=NOUN]; N -[align]-> B; B [lemma=book];
  V [upos=VERB]; V -[align]-> E; E [lemma=buy];
  N.after = V.id
}""",
    ),
)
