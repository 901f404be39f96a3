from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "featreview._accounts"
    label = "accounts"
