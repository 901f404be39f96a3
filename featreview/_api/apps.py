from django.apps import AppConfig


class ApiConfig(AppConfig):
    name = "featreview._api"
    label = "api"
