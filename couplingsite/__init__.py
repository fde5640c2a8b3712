from couplingsite.released import keep_old_names

keep_old_names()
