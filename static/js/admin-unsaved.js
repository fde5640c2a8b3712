// Asks before a page with unsaved edits is left: by a tab, a link, the language switch or closing it.
(() => {
  const form = document.querySelector('#content form:is(#sheet, .short-form, [id$="_form"])');
  if (!form) return;
  // A form that the server sent back holds edits from the start.
  const cameBack = form.matches("[data-unsaved], :has([data-unsaved], .errornote, .errorlist)");
  let touched = false;
  let saving = false;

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

  for (const type of ["input", "change"]) form.addEventListener(type, () => { touched = true; saving = false; });
  form.addEventListener("submit", () => { saving = true; });
  window.addEventListener("pageshow", () => { saving = false; });
  window.addEventListener("beforeunload", (event) => {
    if (!saving && (cameBack || (touched && [...form.elements].some(isEdited)))) event.preventDefault();
  });
})();
