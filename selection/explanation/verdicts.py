"""The coupling's verdict and that of its joint with the shafts, told apart."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from selection.engine.fit.keyway import is_overloaded
from selection.engine.result import Status, Verdict
from selection.engine.verdict.candidate import JOINT_CHECKS, Candidate
from selection.explanation.check_wording import STATUSES
from selection.explanation.contents import PartVerdict

JOINT = gettext_lazy("Shaft-hub joint")
JOINT_VERDICTS = {
    None: gettext_lazy("Not checked"),
    Verdict.PASS: STATUSES[Status.SUITABLE],
    Verdict.WARN: pgettext_lazy("a joint", "Needs a look"),
    Verdict.OPEN: STATUSES[Status.OPEN],
    Verdict.FAIL: STATUSES[Status.UNSUITABLE],
}


def _about_the_joint(candidate: Candidate) -> str:
    checks = [check for check in candidate.checks if check.key in JOINT_CHECKS]
    match candidate.joint:
        case None if not any(
            candidate.duty.machine(each.side).is_described for each in candidate.assembly.mounts
        ):
            return _("It needs the shafts’ diameters.")
        case None:
            return _("It cannot be calculated for these hubs, and is yours to verify.")
        case Verdict.PASS if len(checks) < len(candidate.assembly.mounts):
            is_drive = checks[0].key.endswith("drive")
            return (
                _("Only the drive’s side is checked.") if is_drive else _("Only the load’s side is checked.")
            )
        case Verdict.WARN if not any(map(is_overloaded, checks)):
            return _("The drive reverses, so this joint needs a tight fit.")
        case Verdict.WARN if not any(map(is_overloaded, checks)):
            return _("The drive reverses, so this joint needs a tight fit.")
        case Verdict.WARN:
            return _("The key carries the running torque, but is overloaded briefly at a peak.")
        case Verdict.FAIL:
            return _("It slips.")
        case Verdict.OPEN if any(map(is_overloaded, checks)):
            return _("The key is too weak for this torque, whichever hub of this size is taken.")
    return ""


def joint_verdict(candidate: Candidate) -> PartVerdict:
    joint = candidate.joint
    return PartVerdict(
        label=str(JOINT),
        tone=joint.value if joint else "",
        word=str(JOINT_VERDICTS[joint]),
        text=_about_the_joint(candidate),
    )


def coupling_verdict(candidate: Candidate) -> PartVerdict:
    status = candidate.coupling_status
    return PartVerdict(label=_("Coupling"), tone=status.value, word=str(STATUSES[status]), text="")
