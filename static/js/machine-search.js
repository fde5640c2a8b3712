// The machine's field as a combobox that also knows synonyms. Without this script, the browser's own list serves.
"use strict";

(() => {
  const MOST_SHOWN = 8;
  const plain = (text) => text.toLowerCase().replace(/[äöüß]/g, (sign) => ({ ä: "ae", ö: "oe", ü: "ue", ß: "ss" })[sign]);
  const isField = (element) => element.id === "load_kind";
  let active = -1;

  function listOf(input) {
    if (input.role !== "combobox") {
      const list = Object.assign(document.createElement("ul"), { id: "machine-list", role: "listbox", hidden: true });
      list.ariaLabel = input.labels[0].textContent;
      input.after(list);
      input.removeAttribute("list");
      input.setAttribute("aria-controls", list.id);
      Object.assign(input, { role: "combobox", ariaAutoComplete: "list", ariaExpanded: "false" });
    }
    return document.getElementById("machine-list");
  }

  // The best match counts: the same word, its beginning, or anywhere in it.
  function matches(text) {
    const typed = plain(text.trim());
    const ranked = [...document.querySelectorAll("#machines option")].map(({ value, dataset }) => {
      const names = [value, ...dataset.also.split("; ")];
      const ranks = names.map((name) => {
        const known = plain(name);
        return known === typed ? 0 : known.startsWith(typed) ? 1 : typed.split(/\s+/).every((word) => known.includes(word)) ? 2 : 3;
      });
      const rank = Math.min(...ranks);
      return { name: value, rank, through: plain(value).includes(typed) ? "" : names[ranks.indexOf(rank)] };
    });
    const found = ranked.filter(({ rank }) => rank < 3).sort((a, b) => a.rank - b.rank);
    return typed ? found.slice(0, MOST_SHOWN) : found;
  }

  function show(input, found) {
    const list = listOf(input);
    list.replaceChildren(
      ...found.map(({ name, through }, index) => {
        const item = Object.assign(document.createElement("li"), { id: `machine-${index}`, role: "option", textContent: name });
        item.dataset.name = name;
        if (through) item.append(Object.assign(document.createElement("span"), { textContent: through }));
        return item;
      }),
    );
    active = -1;
    list.hidden = !found.length;
    input.ariaExpanded = String(!list.hidden);
    input.removeAttribute("aria-activedescendant");
  }

  function choose(item) {
    const input = document.getElementById("load_kind");
    input.value = item.dataset.name;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    show(input, []);
  }

  document.addEventListener("focusin", ({ target }) => isField(target) && listOf(target));
  document.addEventListener("focusout", ({ target }) => isField(target) && show(target, []));
  for (const name of ["input", "click"]) {
    document.addEventListener(name, ({ target }) => isField(target) && show(target, matches(target.value)));
  }

  // Keeps the focus in the field, or the list would be gone before the click arrives.
  document.addEventListener("mousedown", (event) => event.target.closest("#machine-list") && event.preventDefault());
  document.addEventListener("click", ({ target }) => {
    const item = target.closest("#machine-list li");
    if (item) choose(item);
  });

  document.addEventListener("keydown", (event) => {
    if (!isField(event.target)) return;
    const list = listOf(event.target);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      if (list.hidden) show(event.target, matches(event.target.value));
      const items = [...list.children];
      if (!items.length) return;
      active = (Math.max(active, step < 0 ? 0 : -1) + step + items.length) % items.length;
      items.forEach((item, index) => (item.ariaSelected = String(index === active)));
      items[active].scrollIntoView({ block: "nearest" });
      event.target.setAttribute("aria-activedescendant", items[active].id);
    } else if (event.key === "Enter" && active >= 0) {
      event.preventDefault();
      choose(list.children[active]);
    } else if (["Enter", "Escape"].includes(event.key)) {
      show(event.target, []);
    }
  });
})();
