// Spreads a block of cells from a spreadsheet over the sheet. Figures stay text: the server reads them on saving.
(() => {
  const form = document.getElementById("sheet");
  const body = form.querySelector(".sheet tbody");
  const report = document.getElementById("pasted");
  const words = report.querySelector("span");
  const blankLine = body.querySelector("tr.spare:last-child")?.cloneNode(true);
  const YES = ["yes", "y", "ja", "j", "true", "wahr", "1", "x", "✓", "✔"];
  const NO = ["no", "n", "nein", "false", "falsch", "0"];
  let undoSteps = [];

  const plain = (text) => text.replace(/\s+/g, " ").trim().toLowerCase();
  const isEmpty = (text) => /^[-–—]?$/.test(text);

  // Excel quotes a cell that holds a tab or a line break. Any other quotation mark is an inch sign.
  function rowsOf(text) {
    const cells = /(?:"((?:[^"]|"")*)"(?=[\t\n])|([^\t\n]*))([\t\n])/gy;
    const rows = [[]];
    for (const [, quoted, bare, end] of text.replace(/\r\n?/g, "\n").replace(/\n?$/, "\n").matchAll(cells)) {
      rows.at(-1).push((quoted?.replaceAll('""', '"') ?? bare).replace(/\s+/g, " ").trim());
      if (end === "\n") rows.push([]);
    }
    return rows.slice(0, -1);
  }

  // A cell that spans columns counts once for each. No paste reaches the Remove box.
  const cellsOf = (line) => [...line.querySelectorAll("td:not(.tool)")].flatMap((cell) => Array(cell.colSpan).fill(cell));

  function addSpareLine() {
    const number = body.querySelectorAll("tr.spare").length + 1;
    if (!blankLine || number > Number(form.dataset.mostSpareLines)) return undefined;
    const line = blankLine.cloneNode(true);
    for (const element of line.querySelectorAll("*")) {
      for (const name of ["name", "id", "for", "aria-label"].filter((each) => element.hasAttribute(each))) {
        element.setAttribute(name, element.getAttribute(name).replace(/\d+/, number));
      }
    }
    return body.appendChild(line);
  }

  function set(control, property, value) {
    const old = control[property];
    undoSteps.push(() => { control[property] = old; });
    control[property] = value;
    return true;
  }

  function choose(select, text) {
    const flag = YES.includes(text) ? "true" : NO.includes(text) ? "false" : undefined;
    const options = [...select.options];
    // Where the choices are rows, a value is an id, and size 38 must not find the row with id 38.
    const found = options.find((each) => plain(each.text) === text || plain(each.dataset.key ?? "") === text && text)
      ?? options.find((each) => isEmpty(text) ? ["", "unknown"].includes(each.value) : !each.dataset.key && [text, flag].includes(plain(each.value)));
    return Boolean(found) && set(select, "value", found.value);
  }

  function tick(boxes, text) {
    const wanted = isEmpty(text) ? [] : text.split(/[;,]/).map(plain).filter(Boolean);
    const isNamed = (box, word) => [plain(box.value), plain(box.parentElement.textContent)].includes(word);
    return wanted.every((word) => boxes.some((box) => isNamed(box, word)))
      && boxes.every((box) => set(box, "checked", wanted.some((word) => isNamed(box, word))));
  }

  function fill(cell, text) {
    const control = cell.querySelector("input, select");
    const word = plain(text);
    if (control.tagName === "SELECT") return choose(control, word);
    if (control.type !== "checkbox") return set(control, "value", text);
    if (control.parentElement !== cell) return tick([...cell.querySelectorAll("input")], word);
    return (isEmpty(word) || [...YES, ...NO].includes(word)) && set(control, "checked", YES.includes(word));
  }

  function forgetLastPaste() {
    undoSteps = [];
    report.hidden = true;
    for (const cell of body.querySelectorAll(".pasted, .not-pasted")) cell.classList.remove("pasted", "not-pasted");
  }

  function paste(rows, start) {
    forgetLastPaste();
    const left = cellsOf(start.parentElement).indexOf(start);
    const top = start.parentElement.sectionRowIndex;
    const leftOut = { outside: [], unknown: [] };
    let filled = 0;
    rows.forEach((texts, down) => {
      const line = body.rows[top + down] ?? addSpareLine();
      const cells = line ? cellsOf(line) : [];
      texts.forEach((text, across) => {
        const cell = cells[left + across];
        if (!cell?.querySelector("input, select")) {
          if (!isEmpty(text)) leftOut.outside.push(text);
        } else if (fill(cell, text)) {
          cell.classList.add("pasted");
          filled += 1;
        } else {
          cell.classList.add("not-pasted");
          leftOut.unknown.push(text || "–");
        }
      });
    });
    const losses = Object.entries(leftOut).filter(([, texts]) => texts.length);
    const listed = (texts) => texts.slice(0, 8).join("; ") + (texts.length > 8 ? ` … (${texts.length})` : "");
    report.classList.toggle("warning", losses.length > 0);
    report.hidden = false;
    words.textContent = [`${words.dataset.filled} ${filled}.`, ...losses.map(([why, texts]) => `${words.dataset[why]} ${listed(texts)}.`)].join(" ");
    form.dispatchEvent(new Event("input"));
  }

  document.addEventListener("paste", (event) => {
    // With the cursor on a list or a tick box, the event's target is the page.
    const control = event.target.matches?.("input") ? event.target : document.activeElement;
    const start = control.closest(".sheet td:not(.tool)");
    const rows = rowsOf(event.clipboardData.getData("text/plain"));
    if (!start || control.matches(":disabled") || (control.type === "text" && rows.flat().length < 2)) return;
    event.preventDefault();
    paste(rows, start);
  });

  report.querySelector("button").addEventListener("click", () => {
    for (const step of undoSteps.reverse()) step();
    forgetLastPaste();
  });
})();
