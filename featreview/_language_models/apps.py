from django.apps import AppConfig


class LanguageModelsConfig(AppConfig):
    name = "featreview._language_models"
    label = "language_models"
