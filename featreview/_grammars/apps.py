from django.apps import AppConfig


class GrammarsConfig(AppConfig):
    name = "featreview._grammars"
    label = "grammars"
