/** The figure `carts`: Newton's method on the dish, whose four values are four carts, with every number showing. */

import { formatCount, formatNumber } from "../../format.js";
import { buildEquations, chooseActions, compareOffers, readCell, reduceColumn } from "../../lab/solver/equations.js";
import { pairWithWorking } from "../../lab/solver/panel.js";
import { formatValue, quote, soft, strong, subscript, writeLinear } from "../../lab/solver/working.js";
import { largest, range, smallest, sum } from "../../numbers.js";
import { OUTLINE } from "../../scene/art.js";
import { EDGE, INK, LOOK, TINT, VALUE } from "../../scene/colours.js";
import { at, circle, label, path, rect, scale, through } from "../../scene/shapes.js";

/** @import { Problem } from "../../api-types.js" */
/** @import { Pane } from "../../lab/solver/panel.js" */
/** @import { Line } from "../../lab/solver/working.js" */
/** @import { Drawing } from "../../scene/shapes.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */
/** @typedef {Pane & { carts: { v: number, wait: number, look: number, looks: boolean }[] }} Scene */

/** @type {Problem} every look aims it again, so one column of its table stands for all */
const DISH = { model: { kind: "toy", p: 0.8 }, discount: 0.9, observationCost: 0.5, maxWait: 4 };
const NAMES = { states: ["0", "1"], actions: ["0", "1"] };
const PRECISION = { decimals: 3, mostTerms: 2 };
const TRACK = 82;
const CART = 58;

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
  compute({ iteration, penalty }, { wasm }) {
    const { discount, observationCost: cost, maxWait } = DISH;
    const equations = buildEquations(DISH, NAMES, wasm);
    const tables = wasm.iterates({ ...DISH, method: "penalty", penalty }).values;
    const last = tables.length - 1;
    const step = Math.min(iteration, last);
    const iterate = chooseActions(equations, tables[step]);
    const addresses = range(1, maxWait).map((n) => ({ n, state: 0, action: 0 }));
    const carts = addresses.map((address) => {
      const { wait, look, looks } = compareOffers(equations, iterate, address);
      return { v: readCell(equations, iterate.values, address), wait, look, looks };
    });
    const next = addresses.map((address) => readCell(equations, tables[Math.min(step + 1, last)], address));
    const { cells, constant, weights } = reduceColumn(equations, iterate, addresses[0], penalty);
    const slope = sum(weights);
    /** @type {Line[number]} */
    const w = { text: "w", style: "look" };
    const active = cells.filter(({ looks, n }) => looks && n < maxWait).map(({ n }) => `v${subscript(n)}`);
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
