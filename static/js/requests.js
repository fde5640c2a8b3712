// Keeps every page from passing old content off as current. A failed htmx request is told of, and tried again.
// A page may bring its own #unreachable notice. It then marks its content itself, on "request:failed".
"use strict";

(() => {
  const RETRY_SECONDS = 3;
  const REQUESTER = "[hx-get], [hx-post]";
  const notice = () => document.getElementById("unreachable");
  let retry;

  function insertNotice(target) {
    target.before(document.getElementById("unreachable-template").content.cloneNode(true));
    target.inert = true;
  }

  // The site's own refusal explains itself. What a proxy sends in its place does not.
  function explanation(xhr) {
    const answer = new DOMParser().parseFromString(xhr.responseText, "text/html");
    return answer.querySelector("body > .notice")?.textContent;
  }

  // With the inputs as they are by then, not as they were.
  function sendAgain(element) {
    const source = element.closest(REQUESTER) ?? element.querySelector(REQUESTER);
    if (!source?.isConnected) return;
    const verb = source.hasAttribute("hx-get") ? "get" : "post";
    htmx.ajax(verb, source.getAttribute(`hx-${verb}`), { source }).catch(() => {});
  }

  function failed({ detail: { xhr, elt, target } }) {
    if (!notice()) insertNotice(target);
    const reason = notice().querySelector("[data-reason]");
    const mayPass = [0, 408, 429].includes(xhr.status) || xhr.status >= 500;
    const { refused } = document.getElementById("unreachable-template").dataset;
    reason.dataset.reason ||= reason.textContent;
    reason.textContent = explanation(xhr) ?? (mayPass ? reason.dataset.reason : refused);
    notice().hidden = false;
    document.dispatchEvent(new Event("request:failed"));
    clearTimeout(retry);
    const seconds = Number(xhr.getResponseHeader("Retry-After")) || RETRY_SECONDS;
    if (mayPass) retry = setTimeout(sendAgain, 1000 * seconds, elt);
  }

  // On a slow line a form shows before its scripts have come, and what is typed until then sends nothing.
  function catchUpWithTyping(form) {
    const controlsOf = (each) => [...each.querySelectorAll("input, select, textarea")];
    const copy = form.cloneNode(true);
    copy.reset();
    const untouched = controlsOf(copy);
    const differs = ({ value, checked }, at) => value !== untouched[at].value || checked !== untouched[at].checked;
    const edited = new Set(controlsOf(form).filter(differs));
    const note = (event) => edited.add(event.target);
    form.addEventListener("input", note);
    document.addEventListener("DOMContentLoaded", () => {
      form.removeEventListener("input", note);
      for (const input of edited) input.dispatchEvent(new Event("input", { bubbles: true }));
    });
  }

  document.querySelectorAll("form[hx-trigger^=input]").forEach(catchUpWithTyping);

  for (const name of ["htmx:sendError", "htmx:timeout", "htmx:responseError"]) {
    document.addEventListener(name, failed);
  }

  document.addEventListener("htmx:beforeSend", () => clearTimeout(retry));

  document.addEventListener("htmx:beforeOnLoad", ({ detail: { xhr } }) => {
    if (xhr.status >= 400 || !notice()?.matches(".inserted")) return;
    notice().nextElementSibling.inert = false;
    notice().remove();
  });
})();
