from django.urls import path

from featreview._grammars import views

app_name = "grammars"

urlpatterns = [
    path("grammar/", views.grammar, name="grammar"),
    path("grammar/train/", views.train, name="train"),
    path("grammar/progress/", views.progress, name="progress"),
    path("grammar/templates/", views.members, {"are_templates": True}, name="templates"),
    path("grammar/words/", views.members, {"are_templates": False}, name="words"),
    path("grammar/translate/", views.translate, name="translate"),
    path("grammar.zip", views.download, name="download"),
]
