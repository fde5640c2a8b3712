// Reloading sends the same request again, with all of its form and files.
"use strict";

const retryButton = document.getElementById("retry");
retryButton.hidden = false;
retryButton.addEventListener("click", () => location.reload());
