from django.apps import AppConfig


class ArchivesConfig(AppConfig):
    name = "featreview._archives"
    label = "archives"
