/** Present: one figure fills the screen, with its controls and its sentence, and keys move between the page's figures. */

import { button, h } from "../dom.js";
import { openDialog } from "./dialog.js";

/** @import { LessonView } from "./lesson-view.js" */

/** @type {Record<string, number | undefined>} what a clicker sends, which moves on even from a slider */
const PAGE_KEYS = { PageDown: 1, PageUp: -1 };
/** @type {Record<string, number | undefined>} these move on unless a control has the focus */
const ARROW_KEYS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** @type {(view: LessonView, figure: string) => boolean} whether it is only a button */
const saves = ({ lesson }, figure) => lesson.panels.some(({ id, saves }) => id === figure && saves);

/**
 * @param {LessonView} first
 * @param {string} figure the one of its figures to start from
 * @param {(element: Element) => LessonView | undefined} viewOf
 */
export function present(first, figure, viewOf) {
  const root = /** @type {ParentNode} */ (/** @type {unknown} */ (first.element.getRootNode()));
  const rendered = [...root.querySelectorAll("obscost-demo")].filter((element) => element.getClientRects().length);
  const views = rendered.flatMap((element) => viewOf(element) ?? []);
  const slides = views.flatMap((view) =>
    view.figures.filter((id) => !saves(view, id)).map((figure) => ({ view, figure })),
  );
  const opening = slides.findIndex((slide) => slide.view === first && slide.figure === figure);
  let index = opening;
  /** Ends the slide on show, and hands what was changed there back to its figure on the page. */
  let leave = () => {};

  /** @param {number} to */
  function go(to) {
    if (!slides[to]) return;
    leave();
    index = to;
    const { view, figure } = slides[to];
    const controls = view.controlsOf(figure);
    const slide = h("obscost-demo", {
      lesson: view.element.getAttribute("lesson") ?? undefined,
      theme: first.element.getAttribute("theme") ?? undefined,
      figures: figure,
      controls: controls && (controls.join() || "none"),
      prompts: "none",
      projector: true,
    });
    screen.prepend(slide);
    // The values go over whole, as an attribute cannot hold a large model.
    const shown = viewOf(slide);
    shown?.adopt(view.values);
    leave = () => {
      const changes = Object.entries(shown?.values ?? {}).filter(([name, value]) => value !== view.values[name]);
      slide.remove();
      if (changes.length) view.set(Object.fromEntries(changes), { discard: true });
    };
    count.textContent = `${to + 1} of ${slides.length}`;
    previous.disabled = to === 0;
    next.disabled = to === slides.length - 1;
    screen.focus();
  }

  const count = h("span", { role: "status" });
  const previous = button("←", () => go(index - 1), { class: "quiet", "aria-label": "Previous figure" });
  const next = button("→", () => go(index + 1), { class: "quiet", "aria-label": "Next figure" });
  const exit = button("Leave (Esc)", () => dialog.close(), { class: "quiet" });
  const screen = h("div", { class: "screen", tabindex: -1 }, h("div", { class: "pager" }, previous, count, next, exit));
  const dialog = openDialog(first.node, { class: "present", "aria-label": "Presentation" }, screen);

  /** @param {KeyboardEvent} event */
  function steer(event) {
    const [target] = event.composedPath();
    const taken = target instanceof Element && target.matches("input, select, .scroller, [role=slider]");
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
    const { view, figure } = slides[index];
    view.board.slots.find(({ panel }) => panel.id === figure)?.face.visit();
  });
  // In full screen the browser keeps Escape for itself. Where full screen is refused, the window is filled.
  screen.addEventListener("fullscreenchange", () => document.fullscreenElement || dialog.close());
  screen.requestFullscreen?.().catch(() => {});
  go(opening);
}
