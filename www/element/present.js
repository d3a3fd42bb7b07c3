/** Present: one figure or equation fills the screen, and keys move through the page. */

import { button, h, toggle } from "../dom.js";
import { openDialog } from "./dialog.js";
import { copyEquation, listSlides } from "./slides.js";

/** @import { LessonView } from "./lesson-view.js" */

/** @type {Record<string, number | undefined>} what a clicker sends, which moves on even from a slider */
const PAGE_KEYS = { PageDown: 1, PageUp: -1 };
/** @type {Record<string, number | undefined>} these move on unless the focus is in something that uses them */
const ARROW_KEYS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
const USES_ARROWS = "input, select, textarea, .scroller, [role=slider], [data-keys]";
/** The sizes of type to try for an equation, and for the words around it, in em. */
const SIZES = { equation: [1.9, 1.7, 1.5, 1.3, 1.15, 1, 0.85], words: [1.2, 1.1, 1, 0.9, 0.8] };

/** @type {(node: HTMLElement, sizes: number[], overflows: () => boolean) => void} gives it the largest size that fits */
function fitType(node, sizes, overflows) {
  for (const size of sizes) {
    node.style.fontSize = `${size}em`;
    if (!overflows()) return;
  }
}

/**
 * @param {LessonView} first
 * @param {string} figure the one of its figures to start from
 * @param {(element: Element) => LessonView | undefined} viewOf
 */
export function present(first, figure, viewOf) {
  const slides = listSlides(/** @type {Document} */ (first.element.getRootNode()), viewOf);
  let index = slides.findIndex((slide) => "view" in slide && slide.view === first && slide.figure === figure);
  /** Ends the slide on show. */
  let leave = () => {};

  /** @type {(view: LessonView, figure: string) => () => void} What was changed goes back to the figure on the page. */
  function showFigure(view, figure) {
    const controls = view.controlsOf(figure);
    /** @param {string} name */
    const authored = (name) => (view.figures.length === 1 ? (view.element.getAttribute(name) ?? undefined) : undefined);
    const slide = h("obscost-demo", {
      lesson: view.element.getAttribute("lesson") ?? undefined,
      theme: first.element.getAttribute("theme") ?? undefined,
      figures: figure,
      controls: controls && (controls.join() || "none"),
      heading: authored("heading"),
      caption: authored("caption"),
      prompts: "none",
      projector: true,
      "data-slide": "folded",
    });
    screen.append(slide);
    // The values go over whole, as an attribute may hold only the key of a large model.
    const shown = viewOf(slide);
    shown?.adopt(view.values);
    more.hidden = !shown?.controlsOf()?.length;
    return () => {
      const changes = Object.entries(shown?.values ?? {}).filter(([name, value]) => value !== view.values[name]);
      slide.remove();
      if (changes.length) view.set(Object.fromEntries(changes), { discard: true });
    };
  }

  /** @type {(equation: Element) => () => void} The copy goes in through a slot, so that it keeps the page's styles. */
  function showEquation(equation) {
    const copy = copyEquation(equation);
    copy.slot = "equation";
    const slot = h("slot", { name: "equation" });
    first.element.append(copy);
    screen.append(slot);
    more.hidden = true;
    const formula = /** @type {HTMLElement} */ (copy.querySelector(":scope > :not(p)"));
    formula.style.paddingBlock = "0.5em";
    const fit = () => {
      fitType(copy, SIZES.words, () => {
        fitType(formula, SIZES.equation, () => formula.scrollWidth > formula.clientWidth);
        return copy.offsetHeight > slot.clientHeight;
      });
    };
    const resizing = new ResizeObserver(fit);
    resizing.observe(screen);
    return () => {
      resizing.disconnect();
      copy.remove();
      slot.remove();
    };
  }

  /** @param {number} to */
  function go(to) {
    const slide = slides[to];
    if (!slide) return;
    leave();
    index = to;
    leave = "view" in slide ? showFigure(slide.view, slide.figure) : showEquation(slide.equation);
    heading.textContent = slide.heading;
    more.setAttribute("aria-expanded", "false");
    count.textContent = `${to + 1} of ${slides.length}`;
    previous.disabled = to === 0;
    next.disabled = to === slides.length - 1;
    screen.focus();
  }

  const heading = h("h2");
  const more = toggle("Settings", "aria-expanded", (on) =>
    screen.querySelector("obscost-demo")?.setAttribute("data-slide", on ? "open" : "folded"),
  );
  more.className = "quiet";
  const count = h("span", { role: "status" });
  const previous = button("←", () => go(index - 1), { class: "quiet", "aria-label": "Previous slide" });
  const next = button("→", () => go(index + 1), { class: "quiet", "aria-label": "Next slide" });
  const exit = button("Leave (Esc)", () => dialog.close(), { class: "quiet" });
  const pager = h("div", { class: "pager" }, heading, more, previous, count, next, exit);
  const screen = h("div", { class: "screen", tabindex: -1 }, pager);
  const dialog = openDialog(first.node, { class: "present", "aria-label": "Presentation" }, screen);

  /** @param {KeyboardEvent} event */
  function steer(event) {
    const [target] = event.composedPath();
    const taken = target instanceof Element && target.closest(USES_ARROWS);
    const space = event.key === " " && target === screen ? 1 : undefined;
    const step = PAGE_KEYS[event.key] ?? (taken ? undefined : (ARROW_KEYS[event.key] ?? space));
    if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    go(index + step);
  }
  // The slide keeps its keys to itself, so they are caught on their way down.
  dialog.addEventListener("keydown", steer, { capture: true });
  dialog.addEventListener("close", () => {
    leave();
    const slide = slides[index];
    if ("view" in slide) slide.view.board.slots.find(({ panel }) => panel.id === slide.figure)?.face.visit();
    else slide.equation.scrollIntoView({ block: "center" });
  });
  // In full screen the browser keeps Escape for itself. Where full screen is refused, the window is filled.
  screen.addEventListener("fullscreenchange", () => document.fullscreenElement || dialog.close());
  screen.requestFullscreen?.().catch(() => {});
  go(index);
}
