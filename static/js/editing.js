// Asks before typed work is left: by a link, the language switch, another form's button or closing the tab.
"use strict";

(() => {
  const DOUBLE_CLICK_MS = 700;
  const TYPED_INTO = "textarea:not([readonly]), select, input:not([type=hidden], [type=submit], [type=checkbox])";
  // The admin's lists only choose rows.
  const forms = [...document.querySelectorAll("main form[method=post]:not(#changelist-form, #login-form)")];
  // A form that the server sent back holds edits from the start.
  const cameBack = (form) =>
    form.matches("[data-unsaved], :has([data-unsaved], .errornote, .errorlist)") && form.querySelector(TYPED_INTO);
  const touched = new Set();
  let sent = null;
  let sentAt = -Infinity;

  function isEdited(control) {
    if (control.type === "checkbox" || control.type === "radio") return control.checked !== control.defaultChecked;
    if (control.type === "select-multiple") return [...control.options].some((each) => each.selected !== each.defaultSelected);
    if (control.type === "select-one") {
      return control.selectedIndex !== Math.max([...control.options].findIndex((each) => each.defaultSelected), 0);
    }
    // A text box drops the line breaks of its stored text.
    const stored = control.type === "text" ? control.defaultValue.replace(/[\r\n]/g, "") : control.defaultValue;
    return stored !== undefined && control.value !== stored;
  }

  const isUnsaved = (form) => cameBack(form) || (touched.has(form) && [...form.elements].some(isEdited));

  for (const form of forms) {
    for (const type of ["input", "change"]) form.addEventListener(type, () => { touched.add(form); sent = null; });
    // The admin's two lists of rights move their entries without an event.
    for (const type of ["click", "dblclick"]) {
      form.addEventListener(type, ({ target }) => {
        if (target.closest(type === "click" ? ".selector button" : ".selector option")) form.dataset.unsaved = "";
      });
    }
    // The server takes a repeat only once, but for a new password, which ends the session of the second click.
    form.addEventListener("submit", (event) => {
      if (event.timeStamp - sentAt < DOUBLE_CLICK_MS && form.querySelector("[type=password]")) {
        event.preventDefault();
      }
      [sent, sentAt] = [form, event.timeStamp];
    });
  }
  window.addEventListener("pageshow", ({ persisted }) => { if (persisted) sent = null; });
  window.addEventListener("beforeunload", (event) => {
    if (forms.some((form) => form !== sent && isUnsaved(form))) event.preventDefault();
    sent = null;
  });
  document.querySelector("form[data-send-at-once]")?.requestSubmit();
})();
