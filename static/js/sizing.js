// The sizing page's behaviour: live updates, steps, rows, and saying when the result is stale.
"use strict";

(() => {
  const byId = (id) => document.getElementById(id);
  const steps = () => [...document.querySelectorAll(".step")];
  const refresh = () => htmx.trigger(byId("duty"), "refresh");
  const opened = new Map(); // the result's folds and checks, by id, as the user left them
  let isArrowing = false;
  let edits = 0; // counts the user's changes, to tell whether an answer is for the latest
  let editsSent = 0;
  let showsAnother = false;
  let shownAddress = location.pathname + location.search;

  document.documentElement.classList.add("has-script");

  function markStale() {
    const isStale = !byId("unreachable").hidden || byId("status").classList.contains("invalid");
    byId("proof").inert = isStale;
    byId("result").classList.toggle("stale", isStale);
    byId("result").classList.toggle("waiting", edits !== editsSent);
  }

  function settle() {
    const state = JSON.parse(byId("status").dataset.state);
    const address = location.pathname + (state.query ? `?${state.query}` : "");
    if (byId("language")) byId("language").elements.next.value = address;
    if (byId("sign-in")) byId("sign-in").search = state.query ? new URLSearchParams({ next: address }) : "";
    byId("unreachable").hidden = true;
    for (const [id, isOpen] of opened) if (byId(id)) byId(id).open = isOpen;
    markStale();
    const pasted = [...document.querySelectorAll("textarea")].some((box) => box.value);
    if (pasted || location.pathname + location.search === address) return;
    // Opening another coupling is a step that Back undoes. Typing is not.
    history[showsAnother ? "pushState" : "replaceState"](null, "", address);
    shownAddress = address;
  }

  function changed() {
    edits += 1;
    markStale();
  }

  function openOnly(step) {
    for (const other of steps()) other.open = other === step;
  }

  function enter(step) {
    openOnly(step);
    formState.reveal(step);
    step.querySelector(".field:not([hidden]) :is(input, select)").focus({ preventScroll: true });
    step.scrollIntoView({ block: "nearest" });
  }

  function jumpTo(name) {
    const place = byId(name);
    if (!place?.closest("#duty")) return;
    const step = place.closest(".step");
    // A hidden field is stood in for by another of its step, such as GD² for J.
    if (step && (place === step || place.closest(".field")?.hidden)) return enter(step);
    if (step) openOnly(step);
    if (place.closest(".expert") && !byId("expert").checked) byId("expert").click();
    formState.reveal(place);
    place.focus();
  }

  function editRows(edit) {
    const form = byId("duty");
    const values = new URLSearchParams(new FormData(form));
    values.set("edit", edit);
    htmx.trigger(form, "htmx:abort");
    form.inert = true; // The form is about to be replaced, and anything typed meanwhile would be lost.
    const scrolled = form.scrollTop;
    editsSent = edits;
    htmx
      .ajax("GET", `${location.pathname}?${values}`, { source: "#workspace", target: "#workspace", swap: "outerHTML" })
      .catch(() => {})
      .finally(() => {
        byId("duty").inert = false;
        byId("duty").scrollTop = scrolled;
        byId("duty").querySelector("[autofocus]")?.focus();
      });
  }

  document.addEventListener("input", (event) => {
    if (event.target.form?.id === "duty") changed();
  });

  document.addEventListener("keydown", ({ key }) => (isArrowing = key?.startsWith("Arrow")));
  document.addEventListener("pointerdown", () => (isArrowing = false));

  document.addEventListener("change", ({ target }) => {
    if (target.id === "expert" && target.checked) byId("more-detail").open = true;
    // The coupling to check is asked for at the top, which on a phone is far from this choice.
    if (target.id === "use" && target.value === "check" && !isArrowing) {
      byId("coupling").closest(".field").hidden = false;
      byId("coupling").focus();
    }
  });

  document.addEventListener("paste", (event) => {
    const table = event.target.closest("[data-table]");
    const text = event.clipboardData.getData("text");
    if (table && (/[\t\n]/.test(text.trim()) || event.target.tagName === "TEXTAREA")) {
      event.preventDefault();
      table.querySelector("textarea").value = text;
      editRows(`paste:${table.dataset.table}`);
    }
  });

  document.addEventListener("submit", (event) => {
    const button = event.submitter;
    if (event.target.id !== "duty" || button?.name === "units") return;
    event.preventDefault();
    if (button?.name === "edit") return editRows(button.value);
    if (button?.hasAttribute("data-set")) {
      const input = event.target.querySelector(`[name="${button.name}"]`);
      input.value = button.value;
      if (button.closest("#fold-options")) opened.set("fold-options", true);
      showsAnother = !["compare", "all"].includes(button.name);
      changed();
    }
    refresh();
  });

  document.addEventListener("click", async (event) => {
    const target = event.target.closest("summary, [data-move], [data-jump], [data-copy]");
    if (!target) return;
    const box = target.closest("details");
    if (target.matches(".step > summary") && !box.open) {
      event.preventDefault();
      openOnly(box);
      target.scrollIntoView({ block: "nearest" });
    } else if (target.matches(".check > summary, .fold > summary")) {
      opened.set(box.id, !box.open);
      if (!box.open && box.childElementCount === 1) refresh();
    } else if (target.dataset.move) {
      enter(steps()[steps().indexOf(box) + Number(target.dataset.move)]);
    } else if (target.matches("[data-jump]")) {
      event.preventDefault();
      jumpTo(target.hash.slice(1));
    } else if (target.matches("[data-copy]")) {
      const text = target.dataset.copy ? document.querySelector(target.dataset.copy).textContent : location.href;
      try {
        await navigator.clipboard.writeText(text);
        target.textContent = byId("announcer").textContent = target.dataset.copied;
      } catch {
        prompt(target.textContent, text); // There is no clipboard without HTTPS.
      }
    }
  });

  document.addEventListener("htmx:confirm", (event) => {
    if (event.target.id === "duty" && event.target.inert) event.preventDefault();
  });

  document.addEventListener("htmx:configRequest", (event) => {
    if (event.target.id !== "duty") return;
    const { formData } = event.detail;
    for (const [name, value] of [...formData]) if (value === "") formData.delete(name);
    const unfolded = [...opened].filter(([id, isOpen]) => isOpen && id.startsWith("fold-"));
    if (unfolded.length) formData.set("unfolded", unfolded.map(([id]) => id.slice("fold-".length)));
    editsSent = edits;
  });

  document.addEventListener("htmx:beforeSwap", (event) => {
    if (!["duty", "workspace"].includes(event.detail.requestConfig.elt.id)) return;
    // The user has typed on, and a newer request is about to leave.
    if (edits !== editsSent && event.detail.target.id !== "workspace") event.detail.shouldSwap = false;
  });

  document.addEventListener("htmx:afterSettle", (event) => {
    if (!["result", "status", "workspace"].includes(event.target.id)) return;
    settle();
    byId("announcer").textContent = document.querySelector(".pinned")?.textContent ?? "";
    if (showsAnother) byId("coupling-name")?.focus();
    showsAnother = false;
  });

  document.addEventListener("request:failed", markStale);

  addEventListener("popstate", () => {
    if (location.pathname + location.search !== shownAddress) location.reload();
  });

  addEventListener("beforeprint", () => {
    for (const check of document.querySelectorAll(".check, .fold")) check.open = true;
  });

  const wantedField = location.hash.slice(1);
  settle();
  if (wantedField) jumpTo(wantedField);
  // Links to a part of the result, under its present name or an earlier one.
  const wantedPart = byId(wantedField.replace(/^section-/, "fold-").replace(/^alternatives$/, "fold-options"));
  for (let box = wantedPart?.closest("#result details"); box; box = box.parentElement.closest("details")) {
    opened.set(box.id, (box.open = true));
    wantedPart.scrollIntoView();
  }
})();
