"""The parts that the method page is made of."""

from typing import Any, NamedTuple


class Rule:
    def __init__(self, text: Any, *equations: str, is_ours: bool = False) -> None:
        """A rule is ours where it fills a gap that the makers' publications leave."""
        self.text, self.equations, self.is_ours = text, equations, is_ours


class Topic:
    def __init__(self, anchors: str, title: Any, *rules: Rule) -> None:
        """The anchors include the key of each check that the topic explains, for results to link to."""
        self.anchors, self.title, self.rules = anchors.split(), title, rules


class Chapter(NamedTuple):
    anchor: str
    title: Any
    topics: list[Topic]
