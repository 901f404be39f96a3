from django.apps import AppConfig


class ReviewConfig(AppConfig):
    name = "featreview._review"
    label = "review"
