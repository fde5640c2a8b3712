// A change of language comes back to the page with all that was typed, sent or not.
"use strict";

(() => {
  const pageForm = () => document.querySelector("#units button").form;
  const wayBack = () => document.getElementById("language").elements.next;
  let isUnsent = false;

  document.addEventListener("input", ({ target }) => (isUnsent ||= target.form === pageForm()));
  document.addEventListener("htmx:afterSettle", () => (isUnsent = false));
  document.addEventListener("htmx:replacedInHistory", ({ detail }) => (wayBack().value = detail.path));
  document.addEventListener("submit", ({ target }) => {
    if (target.id !== "language" || !isUnsent) return;
    const typed = [...new FormData(pageForm())].filter(([, text]) => text);
    wayBack().value = `${location.pathname}?${new URLSearchParams(typed)}`;
  });
})();
