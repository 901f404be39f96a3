from django.urls import path

from featreview._detection import views

urlpatterns = [
    path("runs/start/", views.start_run, name="start-run"),
    path("runs/progress/", views.run_progress, name="run-progress"),
    path("runs/<int:number>/cancel/", views.cancel_run, name="cancel-run"),
    path("runs/<int:number>/choose/", views.choose_run, name="choose-run"),
    path("contrasts/<int:contrast_id>/", views.contrast, name="contrast"),
    path("suspects/", views.list_suspects, name="suspects"),
    path("suspects/<int:sentence_id>/", views.dismiss_suspect, name="dismiss-suspect"),
]
