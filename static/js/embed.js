// For the owner's site: makes each frame of the sizing page as high as its content.
"use strict";

(() => {
  const site = new URL(document.currentScript.src).origin;
  const frames = () => [...document.querySelectorAll("iframe")].filter(({ src }) => src.startsWith(`${site}/`));

  addEventListener("message", ({ origin, source, data }) => {
    const frame = frames().find(({ contentWindow }) => contentWindow === source);
    if (origin === site && frame && Number.isFinite(data?.couplingsiteHeight)) {
      frame.style.boxSizing = "content-box";
      frame.style.height = `${data.couplingsiteHeight}px`;
    }
  });
  // A frame that loaded before this script has told its height to nobody.
  for (const frame of frames()) frame.contentWindow?.postMessage("height?", "*");
})();
