/** The figure `carts`: Newton's method on the dish, whose four values are four carts, with every number showing. */

import { formatCount, formatNumber } from "../../format.js";
import { pairWithWorking } from "../../lab/solver/panel.js";
import { formatValue, quote, soft, strong, subscript, writeLinear } from "../../lab/solver/working.js";
import { largest, range, smallest } from "../../numbers.js";
import { OUTLINE } from "../../scene/art.js";
import { EDGE, INK, LOOK, TINT, VALUE } from "../../scene/colours.js";
import { at, circle, label, path, rect, scale, through } from "../../scene/shapes.js";

/** @import { Pane } from "../../lab/solver/panel.js" */
/** @import { Line } from "../../lab/solver/working.js" */
/** @import { Drawing } from "../../scene/shapes.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */
/** @typedef {Pane & { carts: { v: number, wait: number, look: number, looks: boolean }[] }} Scene */

/** Every look aims the dish again, so one column of its table stands for all. */
const DISH = { p: 0.8, discount: 0.9, cost: 0.5, maxWait: 4 };
const PRECISION = { decimals: 3, mostTerms: 2 };
const TRACK = 82;
const CART = 58;

/**
 * Solves `v = share × wait + (1 − share) × look` in every row. From the bottom up, each value is a straight line in `w`.
 * @param {number[]} shares
 */
function solveGuess(shares) {
  const { p, discount, cost } = DISH;
  const cells = shares.map((share, i) => ({ n: i + 1, earnings: p ** (i + 1), share }));
  const lines = [{ constant: 0, slope: 0 }];
  for (const { earnings, share } of [...cells].reverse()) {
    const [below] = lines;
    lines.unshift({
      constant: share * (earnings + discount * below.constant) - (1 - share) * cost,
      slope: share * discount * below.slope + 1 - share,
    });
  }
  const [constant, slope] = [1 + discount * lines[0].constant, discount * lines[0].slope];
  const w = constant / (1 - slope);
  const values = cells.map((_, i) => lines[i].constant + lines[i].slope * w);
  const carts = cells.map(({ n, earnings }, i) => {
    const wait = n < cells.length ? earnings + discount * values[n] : -Infinity;
    return { v: values[i], wait, look: w - cost, looks: w - cost > wait };
  });
  return { cells, constant, slope, carts };
}

/** @type {(penalty: number) => ReturnType<typeof solveGuess>[]} from no spring squeezed, until a guess repeats */
function takeSteps(penalty) {
  /** @type {(squeezed: boolean[]) => ReturnType<typeof solveGuess>} */
  const solve = (squeezed) =>
    solveGuess(range(1, DISH.maxWait).map((n) => (n === DISH.maxWait ? 0 : squeezed[n - 1] ? 1 / (1 + penalty) : 1)));
  const steps = [solve([])];
  for (;;) {
    const { carts, cells } = steps[steps.length - 1];
    steps.push(solve(carts.map(({ looks }) => looks)));
    if (cells.every(({ share }, i) => share < 1 === carts[i].looks)) return steps;
  }
}

/** @type {(scene: Scene, width: number) => { draw: () => Drawing, height: number }} the tracks share one axis, which fits this step */
function layOutCarts({ carts }, width) {
  const amounts = carts.flatMap(({ v, wait, look }) => [v, wait, look]).filter(Number.isFinite);
  const x = scale([smallest(amounts), largest(amounts)], [76, width - CART - 4]);
  const draw = () =>
    carts.map(({ v, wait, look, looks }, i) => {
      const face = x(Math.min(v, look));
      const coil = range(0, 20).map((k) => [30 + ((face - 34) * k) / 20, k % 20 ? (k % 2 ? 34 : 50) : 42]);
      const forced = wait === -Infinity;
      const glide = { class: "glide" };
      return at(
        0,
        i * TRACK,
        {},
        label(0, 42, `v${subscript(i + 1)}`, { anchor: "start", size: 18, bold: true, fill: VALUE }),
        path(`M30 28V58H${width}`, EDGE, 1.5),
        forced
          ? rect(30, 30, x(look) - 30, 28, { ...glide, fill: "var(--warm)", stroke: LOOK, "stroke-width": 2 })
          : [
              path(through([...coil, [face, 42]]), LOOK, 1.5, glide),
              rect(face - 4, 31, 4, 22, { ...glide, rx: 1, fill: LOOK }),
            ],
        !forced && [
          path(`M${x(wait)} 22L${x(v) + 1} 22L${x(v) + 1} 30`, INK, 2, glide),
          at(
            x(wait),
            22,
            glide,
            circle(0, 0, 4, OUTLINE),
            label(0, -13, `wait ${formatValue(wait, PRECISION)}`, { bold: !looks }),
          ),
        ],
        at(
          x(look),
          58,
          glide,
          path("M0 0v5", LOOK),
          label(0, 13, `look ${formatValue(look, PRECISION)}`, { bold: looks, fill: LOOK }),
        ),
        at(
          x(v),
          0,
          glide,
          rect(0, 29, CART, 22, { rx: 5, fill: TINT, stroke: VALUE, "stroke-width": 2 }),
          [12, CART - 12].map((wheel) => circle(wheel, 54, 3.5, OUTLINE)),
          label(CART / 2, 40, formatValue(v, PRECISION), { bold: true, fill: VALUE }),
        ),
      );
    });
  return { draw, height: carts.length * TRACK };
}

/** @type {Panel<Settings>} */
export const cartsPanel = {
  id: "carts",
  title: "Four carts, and one Newton step",
  note: "Each cart is a value of the dish. Its peg is what waiting offers, and its spring ends at what looking offers.",
  extra: true,
  compute({ iteration, penalty }) {
    const { discount, cost, maxWait } = DISH;
    const steps = takeSteps(penalty);
    const last = steps.length - 2;
    const step = Math.min(iteration, last);
    const { carts } = steps[step];
    const { cells, constant, slope, carts: moving } = steps[step + 1];
    const next = moving.map(({ v }) => v);
    /** @type {Line[number]} */
    const w = { text: "w", style: "look" };
    const active = cells.filter(({ share, n }) => share < 1 && n < maxWait).map(({ n }) => `v${subscript(n)}`);
    const guess = active.length ? `look beats wait for ${active.join(", ")}` : "no spring is squeezed";
    const linear = cells.map((cell) => writeLinear(cell, [w, ` − ${cost}`], discount, PRECISION));
    const solution = next.flatMap((value, i) => [
      `${i ? ", " : ""}v${subscript(i + 1)}\u00a0=\u00a0`,
      quote(value, "value", PRECISION),
    ]);
    const blocks = [
      { lines: [[strong("Guess"), `: ${guess}`]] },
      {
        lines: [
          [strong("The linear system"), soft(" for that guess")],
          [w, ` = 1 + ${discount} `, { text: "v₁", style: "value" }],
          ...linear,
        ],
        tone: "look",
      },
      {
        lines: [
          [strong("Substitute"), soft(" each line into the one above")],
          [
            w,
            ` = ${formatValue(constant, PRECISION)} + ${formatNumber(slope)} `,
            w,
            ", so ",
            w,
            " = ",
            quote(constant / (1 - slope), "look", PRECISION),
          ],
        ],
      },
      { lines: [[strong("Solve"), soft(": the next step moves the carts to")], solution] },
    ];
    const moved = largest(next.map((value, i) => Math.abs(value - carts[i].v)));
    const ending =
      moved < 1e-9
        ? "The guess has repeated, so the carts are at rest."
        : `The next step moves a cart by up to ${formatNumber(moved, 3)}.`;
    return {
      text: `${step ? `After ${formatCount(step, "step")}` : "At the start"}, ${guess}. ${ending}`,
      scene: { carts, blocks, room: 11 },
      csv: {
        columns: ["n", "v", "wait", "look"],
        rows: carts.map(({ v, wait, look }, i) => [i + 1, v, wait > -Infinity ? wait : "", look]),
      },
      ranges: { iteration: last },
    };
  },
  ...pairWithWorking(layOutCarts, () => 330),
};
