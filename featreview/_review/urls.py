from django.urls import path

from featreview._review.views import adjudication, judge, own, rounds

urlpatterns = [
    path("judge/", judge.judge, name="judge"),
    path("judge/deck/", judge.deck, name="deck"),
    path("judge/verdict/", judge.verdict, name="verdict"),
    path("judge/unskip/", judge.unskip, name="unskip"),
    path("judge/mine/", own.own_verdicts, name="own-verdicts"),
    path("judge/add/", own.add_pairing, name="add-pairing"),
    path("rounds/", rounds.list_rounds, name="rounds"),
    path("rounds/<int:round_id>/", rounds.change_round, name="round"),
    path("disputes/", adjudication.disputes, name="disputes"),
    path("pairings/<int:pairing_id>/", adjudication.pairing, name="pairing"),
    path("pairings/<int:pairing_id>/ruling/", adjudication.rule, name="ruling"),
]
