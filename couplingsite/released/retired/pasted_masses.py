"""The constants of the heading parser that pasted harmonics and masses had for themselves."""

import re

from selection.forms.field import Field
from selection.forms.paste import AMPLITUDE, INERTIA, STIFFNESS, USUAL_ORDER

Line = list[str]
Columns = list[tuple[Field, str] | None]
BY_POSITION = ("", *USUAL_ORDER[1:])
HEADINGS = {
    "_side": r"side|seite|\bcote|\bla[dt]o\b|strona",
    "_phase_deg": r"phase|\bfa[sz][ea]|φ",
    "_spring_speed_ratio": r"spring.*speed|speed.*spring|feder.*drehzahl|drehzahl.*feder",
    "_joined_to": r"joined|branch|abzweig|zweigt",
    "_speed_ratio": r"speed|drehzahl|vitesse|veloci|predkosc",
    "_damping_to_ground_nms_per_rad": r"ground|absolut|extern",
    "_relative_damping": r"^(?!.*n.?m.?s).*(ψ|psi|damp|daempf|amort|smorz|tlumien)",
    STIFFNESS: r"stiff|steif|spring|feder|raideur|rigid|sztywn|^[ck](_?t|_?dyn)?\b",
    INERTIA: r"iner[tcz]i|tra?e?gh|bezwlad|^[jiθ]\b|\bmoi\b",
    "_mass": r"mass",
    AMPLITUDE: r"ampl|ampiezza|torque|moment|couple\b|coppia|^par\b|^[tm](_?i)?\b",
    "": r"ord(er|nung|re|e[nm]|ine)|rzad|h?armoni|^i\b",
    "_cylinder": r"^(c[iy]l|zyl)",
    "_name": r"name|descr|bezeich|beschreib|comp|bauteil|part|item|^mass(es?)?$|^nom|design|nazwa",
}
NUMERIC = re.compile(r"[-+−]?[.,]?\d[\d.,'\s]*(e[-+]?\d+)?(\s*[^\d\s].{0,12})?", re.IGNORECASE)
