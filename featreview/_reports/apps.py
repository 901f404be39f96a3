from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "featreview._reports"
    label = "reports"
