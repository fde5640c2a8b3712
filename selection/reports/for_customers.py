"""The sizing page's advice, for a reader who has only our letter: "Enter …" becomes "Please tell us …".

It works on finished texts, since a saved selection keeps its own.
"""

import re
from typing import Any

# A sentence may hold a figure's point or a symbol, but ends at a point before a space.
_CLAUSE = r"(?:(?![.:;] ).)+?"
_REWORDINGS = {
    "en": (
        (r"Ask the coupling’s maker\.", "The coupling’s maker must confirm it."),
        (r"Simulate the start:", "The start should be simulated:"),
        (r", or choose a shock class", " or its shocks"),
        (r"so the row is sized for an unnamed one\.", "so we sized without it. Please describe it."),
        (r"Then choose its", "Then tell us its"),
        (r"\b(?:Enter|Add|Name) it\b", "Please give us the figure"),
        (
            r"\b(?:Enter|Add|Name) (?=(?:the|that|its|both|an?|their|shafts|conditions|excitations)\b)",
            "Please tell us ",
        ),
        (r"\benter (?=(?:the|its|it|both|an?|their)\b)", "tell us "),
        (r"^Choose the flywheel", "Please tell us the flywheel"),
        (r" as the load’s peak(?: torque)?(?=\.)", ""),
        (r"(?<=is |ue )entered\b", "given"),
    ),
    "de": (
        (r"Fragen Sie den Kupplungshersteller\.", "Der Kupplungshersteller muss es bestätigen."),
        (r"Simulieren Sie den Anlauf:", "Der Anlauf sollte simuliert werden:"),
        (r" oder wählen Sie eine Stoßklasse", " oder ihre Stöße"),
        (
            r"daher wird die Zeile für eine unbenannte ausgelegt\.",
            "daher haben wir ohne sie ausgelegt. Bitte beschreiben Sie sie.",
        ),
        (r"Dann wählen Sie seine", "Dann nennen Sie uns seine"),
        (r" als Spitzenmoment der Last(?= ein\b)", ""),
        (r"Geben Sie es ein\b", "Bitte nennen Sie uns den Wert"),
        (rf"Geben Sie ({_CLAUSE}) ein(?=[.,:;]| oder)", r"Bitte nennen Sie uns \1"),
        (rf"geben Sie ({_CLAUSE}) ein(?=[.,:;]| oder)", r"nennen Sie uns \1"),
        (r"Ergänzen Sie ", "Bitte nennen Sie uns "),
        (r" (?:eingeben|ergänzen)$|(?<=Schwungrad) wählen$", " bitte angeben"),
        (r"\beingegeben", "angegeben"),
    ),
}
_COMPILED = {
    language: [(re.compile(pattern), new) for pattern, new in rules]
    for language, rules in _REWORDINGS.items()
}
ADVICE = ("warnings", "open_points", "remedies")
_WORKING = ("assumption", "not_checked", "sections", "checks")


def for_customers(value: Any, language: str) -> Any:
    """A text, or all texts in lists and dictionaries."""
    if isinstance(value, dict):
        return {key: each if key == "svg" else for_customers(each, language) for key, each in value.items()}
    if isinstance(value, list):
        return [for_customers(each, language) for each in value]
    if isinstance(value, str):
        for pattern, new in _COMPILED.get(language, ()):
            value = pattern.sub(new, value)
    return value


def explanation_for_customers(explanation: Any, keys: tuple[str, ...] = ADVICE + _WORKING) -> Any:
    return explanation | {key: for_customers(explanation[key], explanation["language"]) for key in keys}
