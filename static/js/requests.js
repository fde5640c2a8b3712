// What every page does when an htmx request fails: say so, mark what is out of date, and try again.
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
