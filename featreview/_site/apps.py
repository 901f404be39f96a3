from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "featreview._site"
    label = "site"
