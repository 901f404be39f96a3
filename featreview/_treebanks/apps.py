from django.apps import AppConfig


class TreebanksConfig(AppConfig):
    name = "featreview._treebanks"
    label = "treebanks"
