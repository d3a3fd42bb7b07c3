/** A page as a list of slides: its figures and displayed equations in their order, each under its section's heading. */

import { h } from "../dom.js";

/** @import { LessonView } from "./lesson-view.js" */

/** @typedef {{ heading: string } & ({ view: LessonView, figure: string } | { equation: Element })} Slide */

const HEADING = "h1, h2, h3, h4";
/** A displayed equation, as our stories, plain MathML, KaTeX, MathJax, Sphinx and pandoc write it. */
const EQUATION = ".equation, math[display=block], .katex-display, mjx-container[display], div.math, .math.display";

/** @type {(view: LessonView) => string[]} in the order of its layout, without those that are hidden or only a button */
function listFigures({ board, node }) {
  const slots = board.slots.filter(({ panel, face }) => panel.title && !panel.saves && !face.node.hidden);
  return [...node.querySelectorAll(".panel")].flatMap(
    (shown) => slots.find(({ face }) => face.node === shown)?.panel.id ?? [],
  );
}

/**
 * @param {ParentNode} root
 * @param {(element: Element) => LessonView | undefined} viewOf
 * @returns {Slide[]}
 */
export function listSlides(root, viewOf) {
  let heading = "";
  return [...root.querySelectorAll(`${HEADING}, ${EQUATION}, obscost-demo`)].flatMap(
    /** @returns {Slide[]} */ (node) => {
      if (!node.getClientRects().length || node.parentElement?.closest(`details:not([open]), ${EQUATION}`)) return [];
      const view = viewOf(node);
      if (view) return listFigures(view).map((figure) => ({ heading, view, figure }));
      if (node.matches(EQUATION)) return [{ heading, equation: node }];
      // Sphinx and MkDocs end a heading with a link to it.
      heading = (node.textContent ?? "").replace(/[¶#]\s*$/, "");
      return [];
    },
  );
}

/** @type {(equation: Element) => HTMLElement} a copy of it, with the paragraph that leads to it, and any that ends its sentence */
export function copyEquation(equation) {
  const [before, after] = [equation.previousElementSibling, equation.nextElementSibling];
  const goesOn = after?.matches("p") && /^\s*\p{Ll}/u.test(after.textContent ?? "");
  const parts = [before?.matches("p") && before, equation, goesOn && after];
  const copy = h("div", {}, ...parts.map((part) => (part ? part.cloneNode(true) : undefined)));
  for (const node of copy.querySelectorAll("[id]")) node.removeAttribute("id");
  return copy;
}
