"""Old names of sales, the company and the catalogue's admin."""

from couplingsite.released import moved

moved("selection.sales.basis", "selection.sales.frozen_result")
