/** The small drawing on each card of the opening screen, made of the lessons' own art. */

import { bowl, mount, satellite } from "../lessons/parts/dish.js";
import { home, walker } from "../lessons/parts/walker.js";
import { FELL, GROW, tree } from "../lessons/plans/trees.js";
import { range } from "../numbers.js";
import { arrow, coin, fog, OUTLINE } from "../scene/art.js";
import { LANDMARKS, robot } from "../scene/map.js";
import {
  actionColour,
  at,
  COIN,
  circle,
  EDGE,
  FOG,
  INK,
  LOOK,
  label,
  path,
  rect,
  shape,
  TINT,
  VALUE,
} from "../scene/shapes.js";
import { patch, picture, svgNode } from "../scene/svg.js";

/** @import { Drawing } from "../scene/shapes.js" */

const SIZE = { width: 180, height: 100 };
const ground = path("M10 92H170", EDGE, 1.5);

/** @type {(x: number, y: number, r: number) => Drawing} */
const virus = (x, y, r) =>
  at(
    x,
    y,
    {},
    range(0, 7).map((i) => at(0, 0, { transform: `rotate(${45 * i})` }, path(`M0 0H${1.45 * r}`, INK, 1.8))),
    circle(0, 0, r, { ...OUTLINE, fill: TINT }),
  );

/** @type {() => Record<string, Drawing>} by name */
const drawings = () => ({
  toy: [
    fog(14, 16, 104, 76, 0.8),
    ground,
    at(58, 57, { transform: "scale(.8)" }, mount(0, 0), bowl(0, 0, -20)),
    path("M100 42L134 30", VALUE, 2, { "stroke-dasharray": "1 6" }),
    at(152, 26, { transform: "scale(.65)" }, satellite(0, 0, -20)),
  ],
  walk: [
    fog(14, 26, 124, 68, 0.8),
    ground,
    home(142, 92),
    [0.3, 1, 0.5].map((opacity, i) => walker(44 + 32 * i, 92, { opacity, transform: "scale(.9)" })),
    arrow(48, 14, 108, 14, actionColour(0), 4),
  ],
  plans: [
    ground,
    [0, 1, 2].map((state) => tree(30 + 36 * state, 92, state, { transform: "scale(1.4)" })),
    tree(130, 90, 2, { transform: "rotate(55) scale(1.25)" }),
    [GROW, GROW, GROW, FELL].map((action, i) => rect(14 + 36 * i, 10, 33, 14, { rx: 4, fill: actionColour(action) })),
  ],
  bellman: range(0, 11).map((cell) => {
    const [column, row] = [cell % 4, Math.floor(cell / 4)];
    const looks = column + row > 2;
    const [x, y] = [14 + 39 * column, 6 + 30 * row];
    return [
      rect(x, y, 36, 27, { rx: 4, fill: looks ? COIN : TINT, stroke: looks ? LOOK : EDGE }),
      path(`M${x + 10} ${y + 13.5}h16`, looks ? LOOK : VALUE, 3),
    ];
  }),
  newton: [
    path("M10 76H170", EDGE, 1.5),
    path("M18 88Q110 88 152 8", VALUE, 3),
    path("M162 2L96 76V66L68 76", INK, 1.5),
    [circle(144, 22, 4.5), circle(96, 76, 3.5)],
  ],
  horizon: [
    shape("path", { d: "M66 12H114C114 40 94 44 94 52S114 64 114 92H66C66 64 86 60 86 52S66 40 66 12Z", ...OUTLINE }),
    shape("path", { d: "M76 34H104L90 50ZM70 90Q90 62 110 90Z", fill: EDGE }),
    path("M60 11H120M60 93H120", INK, 4),
    [coin(28, 82), coin(40, 82)],
  ],
  hiv: [fog(20, 8, 140, 88, 0.8), virus(66, 46, 15), virus(114, 38, 9), virus(106, 70, 7)],
  learning: [
    ground,
    shape("path", { d: "M70 92Q118 36 170 92Z", fill: FOG }),
    path("M96 92C120 92 118 22 128 22S136 92 160 92", INK),
    walker(40, 92),
    label(40, 24, "θ ?", { size: 18, bold: 1 }),
  ],
  robot: [
    range(0, 5).map((cell) =>
      rect(16 + 50 * (cell % 3), 1 + 50 * Math.floor(cell / 3), 48, 48, { rx: 6, fill: "var(--tile)" }),
    ),
    at(90, 75, { transform: "scale(.8)" }, LANDMARKS.hole),
    at(140, 75, { transform: "scale(.8)" }, LANDMARKS.goal),
    fog(62, 2, 104, 48, 0.8),
    at(40, 27, { transform: "scale(.9)" }, robot([1, 0])),
    [0.55, 0.3].map((opacity, i) => at(96 + 40 * i, 28, { opacity, transform: "scale(.7)" }, robot([1, 0]))),
  ],
  own: [
    arrow(56, 30, 120, 30, actionColour(0), 2.5),
    arrow(128, 45, 106, 65, actionColour(0), 2.5),
    arrow(75, 66, 52, 44, actionColour(1), 2.5),
    [circle(39, 30, 15, OUTLINE), circle(139, 30, 15, { ...OUTLINE, fill: FOG }), circle(90, 78, 15, OUTLINE)],
    label(139, 30, "?", { size: 18, bold: 1 }),
  ],
});

/** @param {HTMLElement[]} cards each names its drawing, or else its lesson */
export function illustrate(cards) {
  const byName = drawings();
  for (const card of cards) {
    const node = svgNode("svg");
    patch(node, picture(SIZE, byName[card.dataset.drawing ?? card.dataset.lesson ?? ""], { "aria-hidden": "true" }));
    card.prepend(node);
  }
}
