"""The content lemmas of an English sentence, in the order of an active statement.

English shows roles by word order, so that order stands in for a parse.
"""

from featreview._engine.clustering import _vocabulary as english
from featreview._engine.clustering._dictionary import look_up
from featreview._engine.clustering._tokens import tokenise

_SILENT = (
    english.DETERMINERS
    | english.PRONOUNS
    | english.QUESTION_WORDS
    | english.PARTICLES
    | english.BE
    | {"'s", "'d", ",", ";", ":"}
)
_CLOSED = _SILENT | english.AUXILIARIES | english.PREPOSITIONS | english.CONJUNCTIONS
_ONLY_SUBJECTS = english.SUBJECTS - {"it", "you", "there"}
_SUBJECT_OPENERS = english.SUBJECTS | english.ARTICLES
#: How many words a subject may put between an auxiliary and its verb.
_REACH = 12


def content_words(sentence: str) -> list[tuple[str, str]]:
    """Each as (lemma, word). ``Wasn't it read by the girls?`` gives "girl", then "read"."""
    return _Sentence(tokenise(sentence)).content_words()


class _Sentence:
    def __init__(self, tokens: list[str]) -> None:
        self.words = [token.lower() for token in tokens]
        self.readings = [
            look_up(word, is_name=word != token)
            for word, token in zip(self.words, tokens, strict=True)
        ]
        self.is_capitalised = [token[0].isupper() for token in tokens]
        self.is_nominal = self._find_nominals()

    def content_words(self) -> list[tuple[str, str]]:
        content = [index for index in range(len(self.words)) if self._is_content(index)]
        if not content:
            return [("be", word) for word in self.words if word in english.BE or word == "'s"][:1]
        ordered = self._as_active(self._as_statement(content))
        return [(self._lemma(index), self.words[index]) for index in ordered]

    def _word(self, index: int) -> str:
        return self.words[index] if 0 <= index < len(self.words) else ""

    def _next(self, index: int) -> int:
        """The next word that is not an adverb."""
        ahead = range(index + 1, index + _REACH)
        return next((n for n in ahead if self._word(n) not in english.ADVERBS), index + 1)

    def _find_nominals(self) -> list[bool]:
        """Which words stand where a noun is likelier than a verb: "the saw", "green leaves"."""
        nominal = []
        # In "Is the giant reading?", the word in -ing is the verb.
        noun_endings = ("s",) if self._word(0) in english.BE else ("s", "ing")
        previous, after_adjective = "", False
        for word, reading in zip(self.words, self.readings, strict=True):
            is_doubtful_slot = after_adjective or previous in english.DETERMINERS
            is_noun_like = bool(reading.noun) and word.endswith(noun_endings) and word != "lives"
            nominal.append(
                previous in english.ARTICLES
                or previous == "his"
                or (is_doubtful_slot and is_noun_like and previous != "that")
            )
            previous, after_adjective = word, bool(reading.adjective) and nominal[-1]
        return nominal

    def _is_content(self, index: int) -> bool:
        word = self.words[index]
        if word in _SILENT:
            return word in ("mine", "being") and self._word(index - 1) in english.ARTICLES
        if self._opens_infinitive(index) or (word == "to" and self._opens_infinitive(index - 1)):
            return False
        if word in english.MODALS:
            return self.is_nominal[index] or (index > 0 and self.is_capitalised[index])
        if word in english.HAVE:
            return not self._is_perfect(index)
        if word in english.DO:
            return not self._is_do_support(index)
        if word in english.CONJUNCTIONS:
            return not {self._word(index - 1), self._word(index + 1)} <= english.PRONOUNS
        if word == "there":
            return not self._is_existential(index)
        if word == "other":
            return self._word(index - 1) != "each"
        return not (word == "let" and index == 0 and self._word(1) == "us")

    def _opens_infinitive(self, index: int) -> bool:
        """As in "going to sing", but not "going to school"."""
        if self._word(index) not in english.BEFORE_INFINITIVE or self._word(index + 1) != "to":
            return False
        verb = self._word(index + 2)
        return verb not in english.PLACES and look_up(verb).is_bare_verb

    def _is_inverted(self, index: int) -> bool:
        """Stands before its subject, as the auxiliary of a question does."""
        return (
            self._word(index - 1) in ("", ",")
            or self._word(self._next(index)) in _ONLY_SUBJECTS
            or (
                self.words[0] in english.QUESTION_WORDS
                and index < _REACH
                and english.AUXILIARIES.isdisjoint(self.words[:index])
            )
        )

    def _verb_places(self, auxiliary: int) -> list[int]:
        """Where the verb of an auxiliary may stand: next to it, or beyond a question's subject."""
        first = self._next(auxiliary)
        end = first + (_REACH if self._is_inverted(auxiliary) else 1)
        return [n for n in range(first, min(end, len(self.words))) if not self.is_nominal[n]]

    def _is_perfect(self, index: int) -> bool:
        return any(self.readings[n].is_participle for n in self._verb_places(index))

    def _is_do_support(self, index: int) -> bool:
        following = self._word(index + 1)
        if following == "not" or following in _ONLY_SUBJECTS or (index, following) == (0, "you"):
            return True
        return any(self.readings[n].is_bare_verb for n in self._verb_places(index))

    def _is_existential(self, index: int) -> bool:
        is_question = self._word(0) in english.AUXILIARIES and self.words[1:index] in ([], ["not"])
        return is_question or self._word(index + 1) in english.AUXILIARIES

    def _lemma(self, index: int) -> str:
        word, reading = self.words[index], self.readings[index]
        if self.is_nominal[index] or self.is_capitalised[index] or index == 0:
            # "The singing girl" and "the tired girl" are not about a verb.
            return reading.noun or reading.adjective or reading.verb or word
        if reading.is_bare_verb and reading.verb != word and self._wants_bare_verb(index):
            return word
        return reading.verb or reading.noun or reading.adjective or word

    def _wants_bare_verb(self, index: int) -> bool:
        """Tells "will found" and "Did she lay it?" from the past of "find" and "lie"."""
        for before in reversed(range(max(index - _REACH, 0), index)):
            word = self.words[before]
            is_subject = self.is_nominal[before] or word in _SUBJECT_OPENERS
            if not is_subject and word not in english.ADVERBS:
                return word in english.MODALS or word in english.DO or word == "to"
        return False

    def _as_statement(self, content: list[int]) -> list[int]:
        """Put the noun of "Which book did the girl read?" back behind the verb."""
        if self.words[0] not in english.QUESTION_DETERMINERS:
            return content
        auxiliary = next((n for n, w in enumerate(self.words) if w in english.AUXILIARIES), 0)
        following = self._next(auxiliary)
        has_own_subject = self._word(following) in english.DETERMINERS | english.SUBJECTS or any(
            self.is_capitalised[following : following + 1]
        )
        verbs = [n for n in self._verb_places(auxiliary) if n in content and self.readings[n].verb]
        if auxiliary in content or not has_own_subject or not verbs:
            return content
        gap = content[-1] if self.words[-1] in english.PREPOSITIONS else verbs[0]
        return sorted(content, key=lambda n: gap + 0.5 if n < auxiliary else n)

    def _as_active(self, content: list[int]) -> list[int]:
        """Turn the first clause round if it is passive: agent, verb, undergoer, the rest."""
        verb = self._passive_verb()
        if verb is None or verb not in content:
            return content
        place = content.index(verb)
        undergoer, rest = content[:place], content[place + 1 :]
        by = next((n for n in rest if self.words[n] == "by"), None)
        if by is None:
            return [verb, *undergoer, *rest]
        ends = english.PREPOSITIONS | english.CLAUSE_OPENERS
        end = next((n for n in rest if n > by and self.words[n] in ends), len(self.words))
        agent = [n for n in rest if by < n < end]
        return [*agent, verb, *undergoer, *(n for n in rest if not by <= n < end)]

    def _passive_verb(self) -> int | None:
        for index, word in enumerate(self.words[:_REACH]):
            if index > 0 and word in english.CLAUSE_OPENERS and not self._is_inverted(index - 1):
                break
            if word not in english.BE:
                continue
            for place in self._verb_places(index):
                candidate, reading = self.words[place], self.readings[place]
                if candidate in _CLOSED:
                    continue
                if reading.is_participle and not self.is_capitalised[place]:
                    return None if candidate in english.INTRANSITIVE_PARTICIPLES else place
                if candidate.endswith("ing") and reading.verb:
                    return None
        return None
