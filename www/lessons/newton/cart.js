/** Draws the cart, its band and its spring, and with a guess, under them on the same axis, the graph of the net pull. */

import { formatNumber } from "../../format.js";
import { range } from "../../numbers.js";
import { arrow, arrowhead, OUTLINE } from "../../scene/art.js";
import { EDGE, INK, LOOK, PAPER, SOFT, TINT, VALUE } from "../../scene/colours.js";
import { draggable, grip, target } from "../../scene/handles.js";
import { at, caption, circle, label, path, rect, scale, shape, stops, through } from "../../scene/shapes.js";

/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @typedef {import("./spring.js").Cell & { v: number, pull: number, next?: number }} Scene `next` comes with a guess */

const BAND = 27;
const AXLE = 66;
const GROUND = 96;
const CART = 54;
/** The pulls that the graph shows. */
const LOWEST = -9;
const HIGHEST = 7.5;

/** @type {(from: number, to: number) => Drawing} */
function drawBricks(from, to) {
  const rows = range(0, 3).map((row) => {
    const top = GROUND - 14 * (row + 1);
    const joints = range(0, (to - from) / 32).map((i) => to - 32 * i - (row % 2 ? 16 : 32));
    return `M${from} ${top}H${to}${joints.map((joint) => (joint > from ? `M${joint} ${top}v14` : "")).join("")}`;
  });
  return [
    rect(from, GROUND - 56, to - from, 56, { fill: "var(--warm)", stroke: LOOK, "stroke-width": 2 }),
    path(rows.join(""), LOOK, 1.2),
  ];
}

/** @type {(from: number, to: number, penalty: number, sets: boolean) => Drawing} a coil; one that `sets` hardens into a wall as it stiffens */
function drawSpring(from, to, penalty, sets) {
  const stiffness = Math.max(0, Math.min(1, (Math.log10(penalty) + 1) / 6));
  const hardness = sets ? Math.max(0, 6 * stiffness - 5) : 0;
  const turns = Math.round(10 + 6 * stiffness);
  const across = scale([0, turns + 0.5], [from, to - 6]);
  const lean = (0.38 * (to - from)) / turns;
  const coil = stops(0, turns + 0.5, 1 / 20).map((turn) => [
    across(turn) + lean * (1 - Math.cos(2 * Math.PI * turn) - (2 * turn) / (turns + 0.5)),
    AXLE - 16 * Math.sin(2 * Math.PI * turn),
  ]);
  return [
    hardness < 1 && [
      path(through(coil), LOOK, 1.2 + 3.5 * stiffness),
      rect(to - 6, AXLE - 24, 6, 48, { rx: 2, fill: LOOK }),
    ],
    hardness > 0 && shape("g", { opacity: hardness }, drawBricks(from, to)),
  ];
}

/** Its nose is at the origin's x. */
const BODY = [
  path(`M1 ${AXLE}V${BAND}`, INK),
  circle(1, BAND, 3.5, { fill: INK }),
  rect(0, AXLE - 17, CART, 34, { ...OUTLINE, rx: 6, fill: TINT, stroke: VALUE, "stroke-width": 2.5 }),
  label(CART / 2, AXLE - 2, "v", { size: 20, fill: VALUE, bold: true, "font-style": "italic" }),
  [13, CART - 13].map((x) => [circle(x, GROUND - 9, 8, OUTLINE), circle(x, GROUND - 9, 2, { fill: INK })]),
];

/** @type {(scene: Scene, size: Size) => Drawing} */
export function drawCart({ wait, look, penalty, v, pull, next }, { width, height }) {
  const top = GROUND + 40;
  const bottom = height - 14;
  const x = scale([0, 10], [22, width - CART - 4]);
  const y = scale([LOWEST, HIGHEST], [bottom, top]);
  const squeezed = look > v;
  const side = look > 7 ? -1 : 1;
  const guessed = next !== undefined;
  const kink = look - wait;

  /** @type {(from: number, pull: number, slope: number, last: number) => string} a line up to `last`, cut to the graph */
  function clipLine(from, pull, slope, last) {
    const ends = [Math.max(0, from + (LOWEST - pull) / slope), Math.min(last, from + (HIGHEST - pull) / slope)];
    return through(ends.map((end) => [x(end), y(pull + slope * (end - from))]));
  }
  const tangent = squeezed ? clipLine(look, kink, 1 + penalty, 10) : clipLine(wait, 0, 1, 10);
  const dot = y(Math.max(pull, LOWEST));
  const solved = !guessed || Math.abs(next - v) < 1e-9;
  const small = { size: 13, halo: true };

  const moved = at(
    x(v),
    0,
    { class: "glide" },
    BODY,
    guessed && [
      path(`M0 ${GROUND}V${bottom}`, VALUE, 1, { dash: "1 4", "pointer-events": "none" }),
      target(-20, GROUND + 31, 40, bottom - GROUND - 31),
      at(0, dot, { class: "glide" }, grip(0, 0)),
    ],
  );
  return [
    path(`M4 ${BAND - 8}V${GROUND}H${width - 2}`, EDGE),
    drawSpring(5, x(Math.min(v, look)), penalty, !guessed),
    path(`M${x(wait)} ${BAND}L${x(v)} ${BAND}`, INK, 4.5 - 0.4 * Math.abs(v - wait), { class: "glide" }),
    Math.abs(x(v) - x(wait)) > 40 &&
      arrowhead(x((v + wait) / 2) + (v > wait ? -6 : 6), BAND, v > wait ? Math.PI : 0, 13, INK),
    circle(x(wait), BAND, 6, OUTLINE),
    label(x(wait), 8, `wait = ${wait}`, { bold: true }),

    guessed && [
      arrow(x(0), y(0), width - 4, y(0), EDGE, 1.5),
      arrow(x(0), bottom, x(0), top - 4, EDGE, 1.5),
      label(x(0) + 9, top + 4, "G, the net pull to the left", { ...small, anchor: "start", fill: SOFT }),
      caption(x(0) - 9, y(0), "0"),
      label(width - 10, y(0) + 14, "v", { fill: SOFT, "font-style": "italic" }),
      path(tangent, VALUE, 10, { opacity: 0.25 }),
      path(tangent, VALUE, 1.5),
      path(clipLine(look, kink, 1 + penalty, look), LOOK, 3),
      path(through([look, 10].map((at) => [x(at), y(at - wait)])), INK, 3),
      circle(x(look), y(kink), 3.5, { fill: INK }),
      (solved || kink > 2) && label(x(look) + 6, y(kink) + 13, "kink", { ...small, anchor: "start" }),
      !solved && [
        circle(x(next), y(0), 6, { fill: PAPER, stroke: VALUE, "stroke-width": 2.5 }),
        label(x(next) + (squeezed ? 10 : -8), y(0) + (squeezed ? 14 : -15), "next guess", {
          ...small,
          fill: VALUE,
          bold: true,
          anchor: squeezed ? "start" : "end",
        }),
      ],
      pull < LOWEST &&
        label(x(v) + 16, bottom - 2, `↓ ${formatNumber(pull, 3)}`, { ...small, anchor: "start", fill: VALUE }),
    ],

    !guessed && moved,
    draggable(
      { label: "Worth of looking", value: look, stops: stops(1, 9, 0.1), at: x.invert, set: "lookOffer" },
      !guessed && target(x(look) - 30, BAND, 60, GROUND - BAND),
      path(`M${x(look)} ${GROUND}v8`, LOOK),
      grip(x(look), GROUND + 17, LOOK),
      label(x(look) + 18 * side, GROUND + 17, `look = ${formatNumber(look)}`, {
        halo: true,
        anchor: side < 0 ? "end" : "start",
        bold: true,
        fill: LOOK,
        "pointer-events": "none",
      }),
    ),
    guessed &&
      draggable({ label: "Guess v", value: v, stops: stops(0, 10, 0.1), at: x.invert, set: "estimate" }, moved),
  ];
}
