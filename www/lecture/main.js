/** Starts the lecture's slides. */

import Reveal from "reveal.js";
import Notes from "reveal.js/plugin/notes";

/** What every figure has, unless its slide says otherwise. The slide's own heading stands in for the figure's. */
const USUAL = { projector: "", heading: "", caption: "", prompts: "none", controls: "none", "data-slide": "folded" };

for (const element of document.querySelectorAll("obscost-demo")) {
  for (const [name, text] of Object.entries(USUAL)) if (!element.hasAttribute(name)) element.setAttribute(name, text);
}

Reveal.initialize({
  width: 1024,
  height: 768,
  margin: 0,
  display: "flex",
  center: false,
  controls: false,
  hash: true,
  slideNumber: "c/t",
  transition: "none",
  scrollActivationWidth: 0,
  // With this, the speaker's view shows whether the lecture is on time.
  // @ts-expect-error reveal.js declares only the default, null.
  defaultTiming: 120,
  plugins: [Notes],
});

/** @param {KeyboardEvent} event A figure keeps its keys once it has been pressed, but a clicker must still turn the slide. */
function turnSlide(event) {
  if (event.key !== "PageDown" && event.key !== "PageUp") return;
  event.preventDefault();
  event.stopPropagation();
  if (event.key === "PageDown") Reveal.next();
  else Reveal.prev();
}
addEventListener("keydown", turnSlide, { capture: true });
