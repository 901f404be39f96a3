from django.apps import AppConfig


class JobsConfig(AppConfig):
    name = "featreview._jobs"
    label = "jobs"
