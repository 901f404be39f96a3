from django.urls import path

from featreview._language_models import views

app_name = "language_models"

urlpatterns = [
    path("model/", views.model, name="model"),
    path("model/train/", views.train, name="train"),
    path("model/progress/", views.progress, name="progress"),
    path("model/words/", views.words, name="words"),
    path("model.<str:format>", views.download, name="download"),
    path("unlikely/", views.queue, name="queue"),
    path("unlikely/next/", views.following, name="following"),
    path("unlikely/<int:number>/check/", views.check, name="check"),
]
