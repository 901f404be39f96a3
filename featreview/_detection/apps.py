from typing import Any

from django.apps import AppConfig


class DetectionConfig(AppConfig):
    name = "featreview._detection"
    label = "detection"

    def ready(self) -> None:
        from featreview._corpora.revisions import imported

        imported.connect(_detect_after_import)


def _detect_after_import(corpus: Any, author: Any, **_: Any) -> None:
    from featreview._detection import runs

    runs.start(corpus, author)
