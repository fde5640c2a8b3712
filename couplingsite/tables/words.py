"""The words of headings in English, German, French, Spanish, Portuguese, Italian and Polish.

They are written without accents, and with ae, oe and ue for the German ones.
"""

import re
from enum import Enum, auto
from functools import lru_cache

from couplingsite.spreadsheets.headers import without_accents


class Word(Enum):
    # What a column is about. Of several, the first counts.
    GD2 = auto()
    WK2 = auto()
    INERTIA = auto()
    STIFFNESS = auto()
    DAMPING = auto()
    TORQUE = auto()
    POWER = auto()
    SPEED = auto()
    POLES = auto()
    STARTS = auto()
    HOURS = auto()
    TEMPERATURE = auto()
    FREQUENCY = auto()
    FRAME = auto()
    SHAFT = auto()
    GEAR = auto()
    # What narrows it down.
    DRIVE = auto()
    LOAD = auto()
    RATED = auto()
    ABSORBED = auto()
    PEAK = auto()
    LOWEST = auto()
    HIGHEST = auto()
    NEARLY = auto()  # not the rated figure, but it would do in want of that
    OUTPUT = auto()
    AMBIENT = auto()
    DIAMETER = auto()
    RATIO = auto()
    KIND = auto()
    USE = auto()
    TAG = auto()
    FILLER = auto()
    UNRELATED = auto()  # makes the column one that no coupling depends on
    UNKNOWN = auto()


SUBJECTS = list(Word)[: list(Word).index(Word.DRIVE)]

_WORDS = {
    Word.GD2: "gd2 pd2 schwungmoment",
    Word.WK2: "wk2 wr2",
    Word.INERTIA: "j inertia inertias moi traegheit tragheit inertie inercia inerzia bezwladnosc "
    "bezwladnosci",
    Word.STIFFNESS: "stiffness rigidity steife steifigkeit federsteife federsteifigkeit federkonstante "
    "raideur rigidite rigidez rigidezza rigidita sztywnosc",
    Word.DAMPING: "damping daempfung amortissement amortiguamiento amortecimento smorzamento tlumienie",
    Word.TORQUE: "torque torques trq drehmoment moment momento couple par conjugado binario coppia",
    Word.POWER: "power pwr horsepower wattage leistung puissance potencia potenza pot moc",
    Word.SPEED: "speed spd rpms revs revolutions drehzahl umdrehungen vitesse regime velocidad revoluciones "
    "velocidade rotacao rotacoes velocita giri predkosc obroty",
    Word.POLES: "pole poles polzahl polig polos poli polarite bieguny biegunow",
    Word.STARTS: "starts anlaeufe schaltungen demarrages arranques partidas avviamenti rozruchy rozruchow",
    Word.HOURS: "hoursaday",
    Word.TEMPERATURE: "temperature temp temperatur temperatura",
    Word.FREQUENCY: "frequency freq frequenz frequence frecuencia frequencia frequenza czestotliwosc",
    Word.FRAME: "frame baugroesse bg achshoehe carcasse carcasa carcaca armazon grandezza",
    Word.SHAFT: "shaft shafts bore bores welle wellen bohrung bohrungen "
    "arbre alesage eje flecha eixo veio albero wal walu "
    "czop czopa",
    Word.GEAR: "gear gearbox reducer reduction getriebe uebersetzung untersetzung reducteur reductor redutor "
    "riduttore przekladnia przelozenie",
    Word.DRIVE: "motor motors mtr drive driver driving engine rotor antrieb moteur motore silnik silnika "
    "naped",
    Word.LOAD: "load driven pump fan blower compressor machine last abtrieb pumpe luefter ventilator "
    "verdichter maschine arbeitsmaschine pompe ventilateur charge entrainee menee recepteur bomba "
    "ventilador carga maquina accionada acionada conducida movida pompa pompy ventilatore carico macchina "
    "condotta azionata maszyna maszyny napedzana obciazenia",
    Word.RATED: "rated rating nominal nom nameplate installed connected fl continuous nenn bemessung "
    "installiert installierte nominale installee utile instalada installata znamionowa znamionowy "
    "znamionowe zainstalowana",
    Word.ABSORBED: "absorbed abs bkw aufgenommen aufgenommene bedarf absorbee absorbida absorvida assorbita "
    "pobierana",
    Word.PEAK: "peak starting start startup lockedrotor anlauf anzug spitze spitzen demarrage crete pointe "
    "arranque partida pico avviamento spunto picco rozruchowy szczytowy",
    Word.LOWEST: "min minimum lowest from minimal minimale mini minima minimo minimalna von",
    Word.HIGHEST: "max maximum highest hoechst maximal maximale maximales "
    "maxi maxima maximo massima massimo maksymalna "
    "maksymalny bis",
    Word.NEARLY: "sync synch synchronous synchron synchrone sincrona input electrical electric aufnahme",
    Word.OUTPUT: "output out abgabe ausgang sortie salida saida uscita wyjsciowa",
    Word.AMBIENT: "ambient amb umgebung ambiante ambiente otoczenia",
    Word.DIAMETER: "diameter dia diam durchmesser diametre diametro srednica",
    Word.RATIO: "ratio pu multiple verhaeltnis rapport relacion relacao rapporto krotnosc",
    Word.KIND: "type kind typ art tipo rodzaj",
    Word.USE: "application service anwendung aplicacion aplicacao servicio applicazione zastosowanie",
    Word.TAG: "tag kennzeichen akz kks bmk repere etiqueta sigla oznaczenie asset equipment equip eqpt "
    "aggregat equipement equipo equipamento urzadzenie urzadzenia item position pos posicion posizione poz "
    "pozycja id code codigo codice bezeichnung benennung name nombre nome nazwa description designation "
    "descripcion descricao descrizione opis nr no num number nummer numero numer lp",
    Word.FILLER: "flt of the at in per a d l n p de du des la le del da do dos di della en em w der pro size "
    "value side end extension ende seite cote lado lato bout ponta punta iec nema groesse taille tamano "
    "tamanho "
    "mechanical mech mecanique mecanica meccanica rotation rotational obrotowa obrotowy mass massen hour h "
    "hr stunde heure hora ora godzine mains line netz range liczba ilosc anzahl data daten",
    Word.UNRELATED: "factor faktor facteur fator fattore cos pf efficiency eff wirkungsgrad current amps "
    "amp strom courant corriente corrente prad voltage volt volts spannung tension tensao tensione napiecie "
    "kva kvar kwh reactive apparent blind schein supply source cable kabel feeder panel heater heating heiz "
    "heizung loss losses verlust sound noise schall db dba bearing bearings lager roulement rodamiento "
    "rolamento winding wicklung insulation rise class klasse length laenge longueur longitud comprimento "
    "lunghezza dlugosc material werkstoff seal dichtung weight gewicht price cost preis serial model "
    "drawing date grease greasing lubrication control switch sensor total bolt tightening",
}
MEANINGS = {text: word for word, texts in _WORDS.items() for text in texts.split()}

_PHRASES = {
    r"full.?load|pleine charge|plena carga|pieno carico": "rated",
    r"moments? (of |d.|de |di )?(iner[tcz]i\w*|bezwladnosci)|momento (de|di|d.) ?iner\w+": "inertia",
    r"no.?load": "unloaded",
    r"locked.?rotor": "lockedrotor",
    r"(shaft|cent(re|er)) height|hauteur d.axe|altura d[eo] (eje|eixo)|altezza d.asse|wznios( walu)?"
    r"|wielkosc mechaniczna": "frame",
    r"(hours?|hrs?|h|\w*stunden|std|heures|horas|ore|godzin\w*)\W*(/|per|pro|par|por|al|na|a)\W*"
    r"(day|d|tag|jour|dia|giorno|dobe|dzien)\b": "hoursaday",
    r"par(?= heure)": "per",
    r"p\.u\b": "pu",
}
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue"})
_DIAMETER_SIGN = re.compile("[Øø⌀∅Φφ]")


def folded(text: str) -> str:
    return without_accents(text.translate(_UMLAUTS))


def _parts(compound: str) -> list[str] | None:
    """“Motorwellendurchmesser” is three words."""
    if compound in MEANINGS:
        return [compound]
    for cut in range(len(compound) - 3, 2, -1):
        head = compound[:cut]
        head = head if head in MEANINGS else head[:-1] if head[-1] in "sn" else ""
        if len(head) > 2 and head in MEANINGS and (rest := _parts(compound[cut:])):
            return [head, *rest]
    return None


def _split(token: str) -> list[str]:
    if parts := _parts(token[:40]):
        return parts
    endings = (token[cut:] for cut in range(3, len(token) - 4))
    ending = next((each for each in endings if MEANINGS.get(each) in SUBJECTS), None)
    return [token.removesuffix(ending).removesuffix("s"), ending] if ending else [token]


@lru_cache(maxsize=4096)
def words_of(text: str) -> tuple[str, ...]:
    text = folded(_DIAMETER_SIGN.sub(" dia ", re.sub(r"(?<=[a-z]{2})(?=[A-Z])|_", " ", text)))
    for pattern, word in _PHRASES.items():
        text = re.sub(rf"\b(?:{pattern})", f" {word} ", text)
    tokens = re.findall(r"(?:gd|pd|wk|wr)2|[^\W\d_]+", re.sub(r"\^(?=2)|\d+ ?(?:hz|k?v)\b", "", text))
    return tuple(part for token in tokens for part in _split(token))


def meaning(word: str) -> Word:
    return MEANINGS.get(word, Word.UNKNOWN)
