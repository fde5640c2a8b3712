"""Old names of the server, the settings and the commands."""

from couplingsite.released import constant, moved, renamed

moved("couplingsite.moved", "couplingsite.released")
renamed("couplingsite.moved.MOVED", "couplingsite.released.retired.moved.MOVED")
moved("couplingsite.lanes", "couplingsite.gateway")
constant("couplingsite.lanes.SLOW_QUERY_CHARACTERS", 2_000)
constant("selection.engine.start_up.study.EVALUATIONS_FOR_OPTIONS", 100_000)
moved("selection.engine.start_up.simulation", "selection.engine.start_up.plant")
