// The sizing page inside the owner's site: it tells its height, stays in the frame, and opens all else in a tab.
"use strict";

(() => {
  const tellHeight = () =>
    parent.postMessage({ couplingsiteHeight: Math.ceil(document.documentElement.getBoundingClientRect().height) }, "*");
  new ResizeObserver(tellHeight).observe(document.documentElement);
  addEventListener("message", ({ source }) => source === parent && tellHeight());

  function redirect(event) {
    const link = event.target.closest("a[href]");
    if (!link || link.target || link.getAttribute("href").startsWith("#")) return;
    const isOurs = link.origin === location.origin;
    if (isOurs && [location.pathname, "/"].includes(link.pathname)) {
      link.pathname = location.pathname;
      return;
    }
    link.target = "_blank";
    if (isOurs) link.search = `lang=${document.documentElement.lang}&${link.search.slice(1)}`;
  }
  for (const type of ["click", "auxclick", "contextmenu"]) document.addEventListener(type, redirect, true);
})();
