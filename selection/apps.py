from django.apps import AppConfig


class SelectionConfig(AppConfig):
    name = "selection"

    def ready(self) -> None:
        from catalogue.impact import register_recommender
        from selection.explanation.reference_duties import recommendations

        register_recommender(recommendations)
