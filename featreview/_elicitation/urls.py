from django.urls import include, path

from featreview._elicitation.views import questionnaire, translate

_of_a_corpus = [
    path("", translate.translate, name="translate"),
    path("deck/", translate.deck, name="translation-deck"),
    path("answer/", translate.answer, name="translation"),
    path("unskip/", translate.unskip, name="unskip-translations"),
    path("mine/", translate.own_translations, name="own-translations"),
]

urlpatterns = [
    path("questionnaire/", questionnaire.start, name="questionnaire"),
    path("questionnaire/design.toml", questionnaire.design, name="download-design"),
    path("corpora/<int:corpus_id>/translate/", include(_of_a_corpus)),
]
