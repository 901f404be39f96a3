from django.apps import AppConfig


class CorporaConfig(AppConfig):
    name = "featreview._corpora"
    label = "corpora"
