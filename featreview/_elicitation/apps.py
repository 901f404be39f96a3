from django.apps import AppConfig


class ElicitationConfig(AppConfig):
    name = "featreview._elicitation"
    label = "elicitation"

    def ready(self) -> None:
        from featreview._detection.runs import detected
        from featreview._elicitation.planning import make_plan

        detected.connect(make_plan)
