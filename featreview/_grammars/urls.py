from django.urls import path

from featreview._grammars import views
from featreview._grammars.trainings import trainings
from featreview._treebanks.views import training

app_name = "grammars"

urlpatterns = [
    path("grammar/", views.grammar, name="grammar"),
    path("grammar/train/", views.train, name="train"),
    path("grammar/progress/", training.progress, {"trainings": trainings}, name="progress"),
    path("grammar/cancel/", training.cancel, {"trainings": trainings}, name="cancel"),
    path("grammar/templates/", views.members, {"are_templates": True}, name="templates"),
    path("grammar/words/", views.members, {"are_templates": False}, name="words"),
    path("grammar/translate/", views.translate, name="translate"),
    path("grammar.zip", views.download, name="download"),
]
