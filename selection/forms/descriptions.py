"""Finding the machine in a description such as "Crusher lube oil pump 2" or "Kühlwasserpumpenmotor Ost".

The machines' words come from the catalogue. Only grammar is here: which word of a description is its subject.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from catalogue.models.machines import plain_letters
from selection.engine.kinds import LoadKind
from selection.engine.parts.machines import DrivenMachine

LIKELY_SLIP = 0.85
SHORTEST_SLIP = 7
SHORTEST_PART = 4  # of a compound word
# What follows one of these says where the machine is or what it serves.
_PREPOSITION = re.compile(
    "for|to|from|of|at|in|on|under|above|below|before|after|near|behind|into|with|feeding|serving|"
    "fuer|zu[mr]?|vo[nmr]|a[mn]|im|auf|unter|ueber|nach|hinter|bei|mit|aus|de[rsl]?|d[uao]|dos|pour|para|per"
)
# "Pump house" and "pump discharge valve" are no pumps.
_PLACE = re.compile("house|room|station|building|hall|area|plant|shop|section|floor|bay|yard|gallery|tunnel")
_FITTING = re.compile("valve|actuator|heater|damper|gate|door|panel|lighting|thruster")
_TOKEN = re.compile(r"[^\W\d_]+|[,;:()\[\]|/]|\s[-–—]\s")
_TAG_NUMBER = re.compile(r"\b\w{0,3}-?\d[\w./-]*")
_GEARBOX = re.compile(r"\bgear(?:ed)?[ -]?(?:box(?:es)?|motors?|units?|reducers?)\b")
_BELT_DRIVE = re.compile(r"\bv[ -]?belts?\b|\bbelt[ -]driven\b|(?<=[,(]) ?belt drive\b")
_DRIVE_ENDING = re.compile(r"(?<=\w{3})(?:haupt|hilfs|getriebe)?(?:motor(?:en)?|antrieb(?:e|smotor)?)$")
_PLURALS = ("", "s", "es", "n", "en", "e")

Machines = frozenset[str]
"""By their keys."""


class Word(NamedTuple):
    text: str
    start: int
    clause: int
    is_an_aside: bool
    """It stands after a preposition."""


class Phrase(NamedTuple):
    qualifiers: tuple[str, ...]
    noun: str
    machines: Machines


class Match(NamedTuple):
    phrase: Phrase
    at: int
    """The index of the word that holds the noun."""
    letters: frozenset[int]
    words: frozenset[int]

    def is_unbroken(self, words: list[Word]) -> bool:
        first, last = min(self.words), max(self.words)
        return last - first < len(self.words) and words[first].clause == words[last].clause

    def only_qualifies(self, words: list[Word]) -> bool:
        last = max(self.words)
        following = [word.text for word in words[last + 1 :] if word.clause == words[last].clause]
        is_before_a_place = len(self.words) == 1 and any(map(_PLACE.fullmatch, following[:1]))
        return is_before_a_place or any(map(_FITTING.fullmatch, following))


def words_in(text: str) -> list[Word]:
    """Numbers, and tags such as P-101, are no part of a machine's name."""
    words: list[Word] = []
    clause, is_an_aside = 0, False
    plain = _BELT_DRIVE.sub(" ", _TAG_NUMBER.sub(" ", plain_letters(text[:200])))
    for found in _TOKEN.finditer(_GEARBOX.sub("gearbox", plain)):
        if not found[0].isalpha():
            clause, is_an_aside = clause + 1, False
        elif _PREPOSITION.fullmatch(found[0]) and words:
            clause, is_an_aside = clause + 1, True
        else:
            words.append(Word(found[0], found.start(), clause, is_an_aside))
    return words


class Descriptions:
    def __init__(self, machines: Iterable[DrivenMachine], phrases: Iterable[tuple[str, Machines]]) -> None:
        self.machines = {machine.key: machine for machine in machines}
        by_words: dict[tuple[str, ...], Machines] = defaultdict(frozenset)
        for text, keys in phrases:
            by_words[tuple(word.text for word in words_in(text))] |= keys
        self.phrases: dict[str, list[Phrase]] = defaultdict(list)
        for texts, keys in by_words.items():
            if texts:
                self.phrases[texts[-1]].append(Phrase(texts[:-1], texts[-1], keys))
        self.qualifiers = {text for texts in by_words for text in texts[:-1]}
        self.known = self.qualifiers | self.phrases.keys()
        self.names = {
            language: plain_letters(" ".join(each.names[language] for each in self.machines.values()))
            for language in ("en", "de")
        }
        self.nouns_in = lru_cache(maxsize=4096)(self._nouns_in)
        self.mended = lru_cache(maxsize=4096)(self._mended)

    def machines_in(self, text: str, *, mends_slips: bool = True) -> Machines:
        """None if it names none, and several if it leaves the choice open."""
        typed = words_in(text)
        mended = [word._replace(text=self.mended(word.text)) for word in typed] if mends_slips else typed
        # A slip may hide what kind of pump it is. It makes a noun only if there is no other.
        words = [new if new.text in self.qualifiers else old for old, new in zip(typed, mended, strict=True)]
        if not (matches := self._matches(words)):
            matches = self._matches(words := mended)
        by_noun = defaultdict(list)
        for match in matches:
            by_noun[match.at].append(match)
        named = {at: self._most_telling(rivals) for at, rivals in sorted(by_noun.items())}
        named = {at: keys for at, keys in named.items() if not words[at].is_an_aside} or named
        if len(named) > 1 and not frozenset.intersection(*named.values()):
            is_german = any(self._is_german(match.phrase.noun) for match in matches)
            # In English the last noun of a clause is its subject.
            subjects = named if is_german else {words[at].clause: at for at in named}.values()
            serving = [at for at in subjects if all(map(self._serves, named[at]))]
            chosen = {at: named[at] for at in serving or subjects}
            if not any(self._moves_a_fluid(key) for keys in chosen.values() for key in keys):
                # A guess must not cost a hoist its fail-safe coupling.
                chosen |= {
                    at: keys
                    for at, keys in named.items()
                    if all(self.machines[key].lifts_load for key in keys)
                }
            named = chosen
        return self._agreed(list(named.values()))

    def _nouns_in(self, text: str) -> list[tuple[str, int]]:
        """Those that this word ends in, each with where in it that begins."""
        bare = _DRIVE_ENDING.sub("", text)
        stems = {each.removesuffix(plural) for each in (text, bare) for plural in _PLURALS}
        if bare != text:
            stems.add(f"{bare}e")  # Pumpantrieb
        return [
            (stem[cut:], cut)
            for stem in sorted(stems)
            for cut in (0, *range(3, len(stem) - SHORTEST_PART + 1))
            if stem[cut:] in self.phrases
        ]

    def _mended(self, text: str) -> str:
        if len(text) < SHORTEST_SLIP or text in self.known or self.nouns_in(text):
            return text
        alike = [each for each in self.known if each[:2] == text[:2] and abs(len(each) - len(text)) <= 1]
        return next(iter(get_close_matches(text, alike, 1, LIKELY_SLIP)), text)

    def _matches(self, words: list[Word]) -> list[Match]:
        found = list(self._candidates(words))
        # The "vibrating" of "conveyor to vibrating screen" is taken.
        whole = [each for each in found if each.is_unbroken(words) and len(each.words) > 1]
        found = [
            match
            for match in found
            if match.is_unbroken(words)
            or not any(other.at not in match.words and other.words & match.words for other in whole)
        ]
        return [
            match
            for match in found
            if not any(match.letters < other.letters for other in found) and not match.only_qualifies(words)
        ]

    def _candidates(self, words: list[Word]) -> Iterator[Match]:
        for at, word in enumerate(words):
            for noun, cut in self.nouns_in(word.text):
                end = word.start + len(word.text)
                for phrase in self.phrases[noun]:
                    letters, used = set(range(word.start + cut, end)), {at}
                    for qualifier in phrase.qualifiers:
                        if not (place := _place_of(qualifier, words, at, cut)):
                            break
                        used.add(place[0])
                        letters.update(range(place[1], place[1] + len(qualifier)))
                    else:
                        yield Match(phrase, at, frozenset(letters), frozenset(used))
            before = words[at - 1]
            for noun, cut in self.nouns_in(before.text + word.text) if at else ():
                if not cut and before.clause == word.clause and len(noun) > len(before.text) + 2:
                    both = frozenset(range(before.start, word.start + len(word.text)))  # Kolben-Pumpe
                    plain = (each for each in self.phrases[noun] if not each.qualifiers)
                    yield from (Match(each, at, both, frozenset({at - 1, at})) for each in plain)

    def _most_telling(self, rivals: list[Match]) -> Machines:
        """A "water pump" is what any pump is, so in "water dosing pump" the other word decides."""
        nouns = (
            self.phrases.get(noun, ()) for match in rivals for noun, _ in self.nouns_in(match.phrase.noun)
        )
        bare = [phrase for phrases in nouns for phrase in phrases if not phrase.qualifiers]
        usual = min(bare, key=lambda phrase: len(phrase.noun)).machines if bare else None
        meant = [match.phrase.machines for match in rivals]
        return self._agreed([keys for keys in meant if keys != usual] or meant)

    @staticmethod
    def _agreed(meant: list[Machines]) -> Machines:
        return (frozenset.intersection(*meant) or frozenset.union(*meant)) if meant else frozenset()

    def _is_german(self, noun: str) -> bool:
        return noun[-5:] in self.names["de"] and noun[-5:] not in self.names["en"]

    def _moves_a_fluid(self, key: str) -> bool:
        machine = self.machines[key]
        return machine.behaves_as is LoadKind.FAN or machine.names["en"].lower().endswith(("pump", "blower"))

    def _serves(self, key: str) -> bool:
        """Beside another machine it is the driven one: a crusher has a fan, and no fan has a crusher."""
        return self._moves_a_fluid(key) or self.machines[key].behaves_as is LoadKind.CONVEYOR


def _place_of(qualifier: str, words: list[Word], noun_at: int, cut: int) -> tuple[int, int] | None:
    """The index of the nearest word that holds it, and its first letter in the text."""
    for at in sorted(range(len(words)), key=lambda at: abs(at - noun_at)):
        text = words[at].text
        if at == noun_at:
            inside = text.find(qualifier, 0, cut) if len(qualifier) > 2 else -1
        elif text.startswith(qualifier) and text[len(qualifier) :] in (*_PLURALS, "er"):
            inside = 0
        else:
            inside = text.find(qualifier) if len(qualifier) > SHORTEST_PART + 2 else -1
        if inside >= 0:
            return at, words[at].start + inside
    return None
