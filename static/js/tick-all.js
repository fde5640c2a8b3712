// The box in a table's head ticks all of its rows.
"use strict";

document.addEventListener("change", ({ target }) => {
  if (!target.matches("[data-tick-all]")) return;
  for (const box of target.closest("table").querySelectorAll("[data-tick]")) box.checked = target.checked;
});
