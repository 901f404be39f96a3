"""The closed classes of English: words that spell features, and so tell no cluster from another."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


#: A noun must follow these, so the next word is neither a verb nor an auxiliary.
ARTICLES = _words("a an the my your our their its thy every")
#: These may stand alone too: "This fell", "He saw her leave".
DETERMINERS = ARTICLES | _words(
    "this that these those his her some any no each both all several many much few either neither"
    " one two three four five six seven eight nine ten"
)
SUBJECTS = _words("i you he she it we they thou ye there")
PRONOUNS = (SUBJECTS - {"there"}) | _words(
    "me him her us them thee y'all mine yours his hers ours theirs myself yourself himself herself"
    " itself oneself ourselves yourselves themselves themself someone somebody something anyone"
    " anybody anything nobody nothing none everyone everybody everything"
)
#: These bring a noun with them to the front of a question: "Which book did she read?"
QUESTION_DETERMINERS = _words("which what whose how")
QUESTION_WORDS = QUESTION_DETERMINERS | _words("who whom where when why")
PARTICLES = _words("not never ever already yet anymore please somewhere anywhere nowhere")
ADVERBS = PARTICLES | _words("just always also often still really usually sometimes only all both")

BE = _words("be am is are was were been being")
HAVE = _words("have has had having")
DO = _words("do does did")
MODALS = _words("will would shall should can could may might must ought")
AUXILIARIES = BE | HAVE | DO | MODALS | {"'s", "'d"}

#: With "to" and a verb, these spell tense or mood.
BEFORE_INFINITIVE = HAVE | _words("going used about able ought supposed")
#: After "going to", these are places, although the dictionary knows them as verbs too.
PLACES = _words("school church bed market town class court camp prison jail war sea")
CONJUNCTIONS = _words("and or nor")
CLAUSE_OPENERS = _words("but because if that while although who which when , ; :")
PREPOSITIONS = _words("at by for from in into of on to with about under over near behind")

#: Participles that are spelled like the bare verb.
BARE_PARTICIPLES = _words(
    "beat become bet bid broadcast burst cast come cost cut fit hit hurt let overcome put quit read"
    " rid run set shed shut slit split spread thrust upset wed wet"
)
#: After "be", these have no passive reading.
INTRANSITIVE_PARTICIPLES = _words("come become gone fallen risen arrived")

_GENDER_PAIRS = (
    "boy/girl man/woman male/female gentleman/lady lord/lady guy/gal lad/lass sir/madam"
    " mr/mrs mr/ms mr/miss father/mother dad/mom dad/mum daddy/mommy daddy/mummy papa/mama"
    " son/daughter brother/sister husband/wife uncle/aunt nephew/niece grandpa/grandma"
    " widower/widow groom/bride bridegroom/bride fiancé/fiancée fiance/fiancee king/queen"
    " prince/princess emperor/empress duke/duchess abbot/abbess monk/nun"
    " god/goddess hero/heroine actor/actress waiter/waitress"
    " master/mistress headmaster/headmistress landlord/landlady"
    " boyfriend/girlfriend schoolboy/schoolgirl tiger/tigress"
)


def _masculine_counterparts() -> dict[str, str]:
    """Pairs that share a word (lord and gentleman, beside lady) all lead to one counterpart."""
    counterpart: dict[str, str] = {}
    for pair in _GENDER_PAIRS.split():
        masculine, feminine = pair.split("/")
        counterpart[masculine] = counterpart.setdefault(feminine, masculine)
    return counterpart


MASCULINE = _masculine_counterparts()
