/** Draws a chain whose arrows would tangle, with a row for each state: its moves as a heat map, or a belief as bars. */

import { formatPercent } from "../format.js";
import { largest, range } from "../numbers.js";
import { formatShortPercent } from "../scene/art.js";
import { actionColour, EDGE, INK, LINE, PAPER } from "../scene/colours.js";
import { fitNames, LEADING, runsUpward } from "../scene/names.js";
import { caption, filledPath, label, path, rect, shape, widthOf } from "../scene/shapes.js";

/** @import { Drawing, Size } from "../scene/shapes.js" */
/** @import { Chain } from "./chain.js" */
/** @import { Shown } from "./network.js" */

/** The shades of a heat map. Cells of one shade are one shape, so that a large matrix is quick to draw. */
const SHADES = 10;

/**
 * The rows of the states between two heights, and as many of their names as have room.
 * @param {readonly string[]} states
 * @param {number} width of the picture
 * @param {number} top
 * @param {number} bottom
 */
function layOutRows(states, width, top, bottom) {
  const pitch = (bottom - top) / states.length;
  const upward = runsUpward(states);
  /** @param {number} state */
  const y = (state) => top + ((upward ? states.length - 1 - state : state) + 0.5) * pitch;
  const named = range(0, states.length - 1).filter((state) => state % Math.ceil((0.9 * LEADING) / pitch) === 0);
  const names = fitNames(
    named.map((state) => states[state]),
    width / 4,
  ).flat();
  const left = Math.max(widthOf("from"), largest(names.map((name) => widthOf(name)))) + 8;
  return {
    pitch,
    y,
    named,
    left,
    axis: named.map((state, i) => caption(left - 6, y(state), names[i], { anchor: "end" })),
  };
}

/** @type {(chain: Chain, action: number, size: Size) => Drawing} */
export function drawMatrix({ states, actions }, action, { width, height }) {
  const { moves, amounts } = actions[action];
  const top = 22;
  const bottom = height - 2 * LEADING - 8;
  const { pitch, y, named, left, axis } = layOutRows(states, width, top, bottom);
  const right = width - largest(["earns", ...named.map((state) => amounts[state])].map((text) => widthOf(text))) - 10;
  const step = (right - left) / states.length;
  /** @param {number} state */
  const x = (state) => left + (state + 0.5) * step;
  const gap = Math.min(step, pitch) > 8 ? 1.5 : 0;
  const [wide, tall] = [step, pitch].map((side) => Math.max(1.5, side - gap).toFixed(1));
  const cells = Array(SHADES + 1).fill("");
  for (const { from, to, weight } of moves) {
    const corner = `${(x(to) - (step - gap) / 2).toFixed(1)} ${(y(from) - (pitch - gap) / 2).toFixed(1)}`;
    cells[Math.round(SHADES * Math.sqrt(weight))] += `M${corner}h${wide}v${tall}h-${wide}Z`;
  }
  // A cell that has a jump and a rate has room for the words of only one.
  const worded =
    pitch < 0.9 * LEADING
      ? []
      : [...new Map(moves.toReversed().map((move) => [`${move.from} ${move.to}`, move])).values()];
  const numbers = worded.map(({ from, to, value, weight, words }) => {
    const forms = words.endsWith("%") ? [words, formatShortPercent(value)] : [words];
    const text = [...forms, forms.at(-1)?.replace("%", "") ?? ""].find((form) => widthOf(form) < step - 2);
    return { x: x(to), y: y(from), text, dark: weight > 0.55 };
  });
  // All the cells are written, or none: "35" beside "5%" would be misread.
  const inPercent = numbers.some(({ text }, i) => worded[i].words.endsWith("%") && !text?.endsWith("%"));
  const written = numbers.every(({ text }) => text);

  const every = Math.ceil((Math.min(70, largest(states.map((name) => widthOf(name)))) + 6) / step);
  const columns = range(0, states.length - 1).filter((state) => state % every === 0);
  const heads = fitNames(
    columns.map((state) => states[state]),
    every * step - 6,
  ).flat();
  return [
    rect(left, top, right - left, bottom - top, { fill: "none", stroke: LINE }),
    cells.map(
      (d, shade) => d && filledPath(d, { fill: actionColour(action), "fill-opacity": 0.1 + (0.9 * shade) / SHADES }),
    ),
    written &&
      numbers.map(({ x, y, text = "", dark }) =>
        label(x, y, inPercent ? text.replace("%", "") : text, { fill: dark ? PAPER : INK }),
      ),
    shape("g", {}, axis, label(left - 6, 10, "from", { anchor: "end" })),
    written && inPercent && caption((left + right) / 2, 10, "chances, in %"),
    columns.map((state, i) => caption(Math.max(x(state), widthOf(heads[i]) / 2), bottom + 12, heads[i])),
    label((left + right) / 2, height - 10, "to"),
    label(width - 2, 10, "earns", { anchor: "end" }),
    named.map((state) => label(width - 2, y(state), amounts[state], { anchor: "end" })),
  ];
}

/** @type {(states: readonly string[], shown: Shown, size: Size) => Drawing} a bar for the chance of each state */
export function drawBeliefBars(states, { belief = [], prior, state }, { width, height }) {
  const { pitch, y, left, axis } = layOutRows(states, width, 8, height - 8);
  const full = width - left - widthOf("under 1%") - 10;
  const thick = Math.max(1.5, 0.8 * pitch);
  /** @type {(chances: number[]) => string} */
  const outline = (chances) =>
    chances
      .map((chance, x) => (chance ? `M${left} ${y(x) - thick / 2}h${full * chance}v${thick}H${left}Z` : ""))
      .join("");
  const likeliest = belief.indexOf(largest(belief));
  return [
    axis,
    path(`M${left} 8V${height - 8}`, LINE, 1),
    filledPath(outline(belief), { fill: state === undefined ? EDGE : INK }),
    prior && path(outline(prior), INK, 1, { dash: "2 3" }),
    belief.map(
      (chance, x) =>
        (x === likeliest || (pitch >= 0.9 * LEADING && chance >= 0.005)) &&
        label(left + full * Math.max(chance, prior?.[x] ?? 0) + 6, y(x), formatPercent(chance), { anchor: "start" }),
    ),
  ];
}
