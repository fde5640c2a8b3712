// Puts what the server says about the inputs into the form, without touching what the user types.
// The form is #duty, and each answer brings its state in the data-state of #status.
"use strict";

const formState = (() => {
  let latest = { fills: {} };

  const form = () => document.getElementById("duty");
  const shownTexts = () => new URLSearchParams(form().elements.shown.value);

  function setText(element, text = "") {
    if (element && element.textContent !== text) element.textContent = text;
  }

  function reveal(element) {
    for (let box = element.closest("details"); box; box = box.parentElement.closest("details")) box.open = true;
  }

  // A preset goes only into a field that is empty, is at its first choice, or still holds an earlier preset.
  function fill() {
    const { elements } = form();
    const shown = shownTexts();
    const converted = new URLSearchParams(elements.behind.value);
    const presets = [...shown.keys()].filter((name) => !converted.has(name));
    for (const name of new Set([...presets, ...Object.keys(latest.fills)])) {
      const input = document.getElementById(name);
      const isBeingEdited = input === document.activeElement && input.tagName === "INPUT" && !shown.has(name);
      if (!input || isBeingEdited) continue;
      if (input.value !== "" && input.selectedIndex !== 0 && input.value !== shown.get(name)) continue;
      const text = latest.fills[name] ?? "";
      if (input.value !== text) {
        input.value = text;
        if (input.selectedIndex === -1) input.selectedIndex = 0;
        if (input === document.activeElement) input.select?.();
      }
      if (text) shown.set(name, text);
      else shown.delete(name);
    }
    elements.shown.value = shown;
  }

  // From now on the field's text is the user's own.
  function claim(input) {
    for (const list of [form().elements.shown, form().elements.behind]) {
      const texts = new URLSearchParams(list.value);
      texts.delete(input.name);
      list.value = texts;
    }
    setText(input.closest(".field")?.querySelector(".mark"));
  }

  function suggest(box, name, texts) {
    if (!box || box.textContent === texts.join("")) return;
    const buttons = texts.map((value) => Object.assign(document.createElement("button"), { name, value, textContent: value, className: "button small" }));
    for (const button of buttons) button.dataset.set = "";
    box.replaceChildren(...buttons);
  }

  // A situation's field moves between the first screen and its step, but never from under the user's eyes.
  function place(above, offered) {
    const name = above.dataset.slot;
    const field = form().querySelector(`[data-field="${name}"]`);
    const slot = offered.includes(name) ? above : form().querySelector(`.step [data-slot="${name}"]`);
    const isInUse = field.contains(document.activeElement) || field.closest("[open] > .step[open]");
    if (slot.nextElementSibling !== field && !isInUse) slot.after(field);
  }

  function apply(state) {
    const hidden = new Set(state.hidden);
    for (const field of form().querySelectorAll("[data-field]")) {
      const name = field.dataset.field;
      const input = document.getElementById(name); // A button of the result may share its name.
      const error = state.errors[name];
      field.hidden = hidden.has(name);
      suggest(field.querySelector(".suggestions"), name, state.suggestions[name] ?? []);
      setText(field.querySelector(".error"), error);
      setText(field.querySelector(".echo"), state.echoes[name]);
      setText(field.querySelector(".mark"), state.marks[name]);
      if (error) input.setAttribute("aria-invalid", "true");
      else input.removeAttribute("aria-invalid");
      const folded = field.closest("details.more");
      if (folded && error) folded.open = true;
    }
    for (const slot of form().querySelectorAll(".situations [data-slot]")) place(slot, state.offered);
    for (const summary of form().querySelectorAll("[data-summary]")) {
      setText(summary, state.summaries[summary.dataset.summary]);
    }
    for (const row of form().querySelectorAll(".orders .row")) {
      const isEmpty = [...row.querySelectorAll("input")].every((input) => (input.type === "checkbox" ? !input.checked : !input.value));
      if (isEmpty && state.orderSide !== latest.orderSide) row.querySelector("select").value = state.orderSide;
    }
    const vibration = document.getElementById("step-vibration");
    if (vibration && state.needsVibration && latest.needsVibration === false) reveal(vibration);
    const expert = document.getElementById("expert");
    if (expert) Object.assign(expert, { checked: expert.checked || state.usesExpert, disabled: state.usesExpert });
    latest = state;
    fill();
  }

  function update() {
    const text = document.getElementById("status")?.dataset.state;
    if (text && form()) apply(JSON.parse(text));
  }

  // What is typed into a preset replaces it: a click and "60" must not make 3060 of 30.
  function selectPreset({ target }) {
    if (target.closest(".field")?.querySelector(".mark")?.textContent) target.select?.();
  }

  document.addEventListener("input", ({ target }) => target.form?.id === "duty" && claim(target));
  document.addEventListener("focusout", () => form() && setTimeout(fill));
  document.addEventListener("focusin", selectPreset);
  document.addEventListener("click", selectPreset);
  document.addEventListener("htmx:afterSettle", update);
  update();

  return { reveal };
})();
