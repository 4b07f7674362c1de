// A button that copies each text meant to be pasted elsewhere.
"use strict";

for (const block of document.querySelectorAll("pre.copyable")) {
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Copy" });
  const frame = Object.assign(document.createElement("div"), { className: "copy" });
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(block.textContent);
      button.textContent = "Copied";
    } catch {
      // The clipboard is closed to a page served over plain HTTP.
      getSelection().selectAllChildren(block);
      button.textContent = "Selected";
    }
    setTimeout(() => (button.textContent = "Copy"), 2000);
  });
  block.replaceWith(frame);
  frame.append(block, button);
}
