"""Old names of the server, the settings and the commands."""

from couplingsite.released import moved, renamed

moved("couplingsite.moved", "couplingsite.released")
renamed("couplingsite.moved.MOVED", "couplingsite.released.retired.moved.MOVED")
