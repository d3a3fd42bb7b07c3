/** The ways through a story: straight to its sandbox, and from one figure to the next. */

import { button } from "../dom.js";

/** A figure this near the top of the window, in pixels, is the one on show. */
const NEAR = 12;

/**
 * Finds a story's sandbox, and puts the way to it beside the title.
 * @param {HTMLElement} section
 */
export function storyOf(section) {
  const sandbox = section.querySelector(".sandbox");
  if (!(sandbox instanceof HTMLElement)) throw new Error(`The story “${section.dataset.lesson}” has no sandbox.`);
  // With no steps above it, the sandbox is in view from the top.
  const below = sandbox !== section.querySelector("obscost-demo");
  const showSandbox = () => {
    if (below) (section.querySelector("#notice") ?? sandbox).scrollIntoView();
  };
  const skip = () => {
    showSandbox();
    sandbox.focus({ preventScroll: true });
  };
  sandbox.tabIndex = -1;
  if (below) section.prepend(button("Skip to the sandbox ↓", skip, { class: "skip" }));
  return { section, sandbox, showSandbox };
}

/**
 * Lets the first figure of a page that opens at its top go before all else. `prose.css` has what waits for it.
 * @param {Element | null} first
 */
export function hurry(first) {
  if (!first || first.matches(".sandbox")) return;
  first.toggleAttribute("data-first", true);
  const settle = () => first.removeAttribute("data-first");
  new MutationObserver((_, observer) => {
    if (first.getAttribute("data-state") === "solving") return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(settle));
  }).observe(first, { attributeFilter: ["data-state"] });
  // The story must have its true height before anyone moves through it.
  for (const type of ["scroll", "pointerdown", "keydown", "hashchange", "beforeprint"]) {
    addEventListener(type, settle, { capture: true, once: true });
  }
}

/**
 * Makes Page Down and Page Up, which a clicker sends, land on a figure.
 * @param {KeyboardEvent} event
 */
export function turnPage(event) {
  const way = { PageDown: 1, PageUp: -1 }[event.key];
  if (!way || event.composedPath().some((node) => node instanceof HTMLDialogElement)) return;
  const panels = [...document.querySelectorAll("obscost-demo")].flatMap((element) => [
    ...(element.shadowRoot?.querySelectorAll(".panel") ?? []),
  ]);
  /** @param {Element} panel */
  const offset = (panel) =>
    panel.getBoundingClientRect().top - Number.parseFloat(getComputedStyle(panel).scrollMarginTop);
  const ahead = panels.filter((panel) => way * offset(panel) > NEAR).at(way > 0 ? 0 : -1);
  if (!ahead) return;
  event.preventDefault();
  ahead.scrollIntoView();
}
