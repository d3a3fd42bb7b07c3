/** The ways through a story: straight to its sandbox, and from one figure to the next. */

import { assign, button } from "../dom.js";

/** A figure this near the top of the window, in pixels, is the one on show. */
const NEAR = 12;

/** @param {HTMLElement} heading It takes the focus, so that Tab and a screen reader go on from there. */
export function focusOn(heading) {
  heading.tabIndex = -1;
  heading.style.outline = "none";
  heading.focus({ preventScroll: true });
}

/**
 * The sandbox's figures that the story has already shown. They are matched by title, as one figure may have two ids.
 * @type {(section: HTMLElement, lesson: import("../types.js").Lesson) => string[]}
 */
function listRepeats(section, { panels }) {
  const steps = [...section.querySelectorAll("obscost-demo:not(.sandbox)")];
  const shown = steps.flatMap((step) => step.getAttribute("figures")?.split(/[\s,]+/) ?? []);
  const titles = panels.filter(({ id }) => shown.includes(id)).map(({ title }) => title);
  return panels.filter(({ title, extra }) => title && !extra && titles.includes(title)).map(({ id }) => id);
}

/**
 * Finds a story's sandbox, and puts the way to it beside the title.
 * @param {HTMLElement} section
 * @param {import("../types.js").Lesson} lesson
 */
export function prepareStory(section, lesson) {
  const sandbox = section.querySelector(".sandbox");
  if (!(sandbox instanceof HTMLElement)) throw new Error(`The story “${section.dataset.lesson}” has no sandbox.`);
  // With no steps above it, the sandbox is in view from the top.
  const below = sandbox !== section.querySelector("obscost-demo");
  const showSandbox = () => {
    if (below) (section.querySelector("#notice") ?? sandbox).scrollIntoView();
  };
  const skip = () => {
    showSandbox();
    const first = sandbox.shadowRoot?.querySelector("button, input, select");
    if (first instanceof HTMLElement) first.focus({ preventScroll: true });
  };
  if (below) section.prepend(button("Skip to the sandbox ↓", skip, { class: "skip" }));
  const repeats = listRepeats(section, lesson).join(" ") || undefined;
  /** @param {boolean} on */
  const foldRepeats = (on) => assign(sandbox, "data-folded", on ? repeats : undefined);
  const openRepeats = () => repeats && sandbox.shadowRoot?.querySelector(".main > .more")?.setAttribute("open", "");
  return { sandbox, showSandbox, foldRepeats, openRepeats };
}

/**
 * Lets the first figure of a story go before all else. What follows it is out of the document until it is on the screen.
 * @param {HTMLElement} section
 * @param {() => void} whole called when the story is whole again
 */
export function prioritiseFirstFigure(section, whole) {
  const first = section.querySelector("obscost-demo");
  if (!first) return;
  const rest = new DocumentFragment();
  while (first.nextSibling) rest.append(first.nextSibling);
  first.toggleAttribute("data-first", true);
  const restore = () => {
    section.append(rest);
    whole();
  };
  // The element takes the attribute off once its figure is on the screen.
  new MutationObserver(restore).observe(first, { attributeFilter: ["data-first"] });
  for (const type of ["pointerdown", "keydown", "hashchange", "beforeprint"]) {
    addEventListener(type, restore, { capture: true, once: true });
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
