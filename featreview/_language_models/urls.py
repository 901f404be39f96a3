from django.urls import path

from featreview._language_models import views
from featreview._language_models.trainings import trainings
from featreview._treebanks.views import training

app_name = "language_models"

urlpatterns = [
    path("model/", views.model, name="model"),
    path("model/train/", views.train, name="train"),
    path("model/progress/", training.progress, {"trainings": trainings}, name="progress"),
    path("model/cancel/", training.cancel, {"trainings": trainings}, name="cancel"),
    path("model/words/", views.words, name="words"),
    path("model.<str:format>", views.download, name="download"),
    path("unlikely/", views.queue, name="queue"),
    path("unlikely/next/", views.following, name="following"),
    path("unlikely/<int:number>/check/", views.check, name="check"),
]
