/** Draws the patient beside their chart: a row for each strain over the year, and under it the treatments and the tests. */

import { formatNumber, formatPercent } from "../../format.js";
import { range } from "../../numbers.js";
import { coin } from "../../scene/art.js";
import { actionColour, EDGE, FOG, INK, LINE, LOOK, PAPER, SOFT, TINT } from "../../scene/colours.js";
import { draggable, grip, pressable } from "../../scene/handles.js";
import { at, caption, filledPath, label, path, rect, scale, stops, through } from "../../scene/shapes.js";
import { BODY, pill, portrait, RESISTS, virus } from "./art.js";
import { CHOICES, LEVEL_NAMES, STRAINS } from "./patient.js";
import { YEAR } from "./settings.js";

/** @import { Drawing, Size } from "../../scene/shapes.js" */
/** @import { Settings } from "../../types.js" */

/**
 * From one test to the next, or to today. Its lists are by strain.
 * @typedef {object} Span
 * @property {number} from
 * @property {number} to
 * @property {number} action
 * @property {number[]} found the levels at the test
 * @property {number[][]} expected the mean level on each day
 * @property {number[]} present the chance of being there on the last day
 */

/**
 * @typedef {object} Scene
 * @property {number} day
 * @property {number} fees paid for tests so far, in USD
 * @property {Span[]} spans
 * @property {number[][]} [truth] the levels on each day, if the fog is lifted
 * @property {Settings[]} [choices] the settings that choose each treatment, on the day of a test
 */

/** The height of the row of treatments, above the chart. */
const SHELF = 44;

/** @type {(scene: Scene, width: number) => Drawing} the treatments, which can be pressed on the day of a test */
function drawShelf({ spans, choices }, width) {
  const pitch = Math.min(112, width / CHOICES.length);
  const given = spans[spans.length - 1].action;
  const boxes = CHOICES.map((name, action) => {
    const on = action === given;
    const box = at(
      action * pitch,
      0,
      { opacity: on || choices ? 1 : 0.35 },
      rect(2, 2, pitch - 8, 32, {
        rx: 7,
        fill: on ? TINT : PAPER,
        stroke: on ? actionColour(action) : EDGE,
        "stroke-width": on ? 2.5 : 1,
      }),
      pill(21, 18, action),
      label(37, 18, name, { anchor: "start", bold: on }),
    );
    return choices ? pressable(name, choices[action], box) : box;
  });
  const hint = choices ? "← choose the treatment" : "The treatment is held until the next test.";
  return [boxes, width > 620 && caption(3 * pitch + 4, 18, hint, { anchor: "start" })];
}

/** @type {(scene: Scene, size: Size) => Drawing} */
export function drawChart(scene, { width, height }) {
  const { day, fees, spans, truth } = scene;
  const narrow = width < 480;
  const size = Math.min((narrow ? 0.24 * width : BODY.width) / BODY.width, (height - 48 - SHELF) / BODY.height);
  const left = size * BODY.width + (narrow ? 16 : 30);
  const middle = (size * BODY.width) / 2 + 2;
  const right = width - 16;
  const timeline = height - 35;
  const row = (timeline - 16 - SHELF) / STRAINS.length;
  const x = scale([0, YEAR], [left, right]);
  const last = spans[spans.length - 1];
  const days = [last.from, ...stops(0, YEAR, 5).filter((stop) => stop > last.from)];
  const levels = truth?.[day] ?? (day === last.from ? last.found : undefined);

  const rows = STRAINS.map((name, strain) => {
    const top = SHELF + strain * row;
    const floor = top + row - 3;
    const y = scale([0, 3], [floor, top + 24]);
    const outline = truth?.flatMap((levels, d) => [d, Math.min(d + 1, day)].map((end) => [x(end), y(levels[strain])]));
    const known = last.found[strain]
      ? `was ${LEVEL_NAMES[last.found[strain]]}`
      : `chance ${formatPercent(last.present[strain])}`;
    return [
      virus(left + 3, top + 11, strain, 8),
      label(left + 15, top + 11, strain && !narrow ? `${name}, which ${RESISTS[strain]}` : name, { anchor: "start" }),
      label(width - 2, top + 11, levels ? LEVEL_NAMES[levels[strain]] : known, {
        anchor: "end",
        ...(levels?.[strain] ? { bold: true } : { fill: SOFT }),
      }),
      path(`M${left} ${floor}H${right}`, LINE, 1.5),
      outline
        ? [
            filledPath(through([[left, floor], ...outline, [x(day), floor]]), { fill: TINT }),
            path(through(outline), INK, 1.5),
          ]
        : spans.map(({ from, to, expected }) => {
            const points = (expected[strain] ?? []).map((level, d) => [x(from + d), y(level)]);
            return [
              filledPath(through([[x(from), floor], ...points, [x(to), floor]]), { fill: FOG }),
              path(through(points), INK, 1.5, { dash: "0.1 4" }),
            ];
          }),
      spans.map(({ from, found }) =>
        range(1, 3).map((level) =>
          rect(x(from) - 3, y(level) + 0.5, 6, y(0) - y(1) - 1.5, {
            rx: 1,
            ...(level > found[strain] ? { fill: PAPER, stroke: EDGE } : { stroke: INK }),
          }),
        ),
      ),
    ];
  });

  return [
    drawShelf(scene, width),
    portrait(middle, timeline - 10 - size * BODY.height, size, levels),
    rows,
    path(`M${left} ${timeline}H${right}`, LINE, 8),
    spans.map(({ from, to, action }) => path(`M${x(from)} ${timeline}H${x(to)}`, actionColour(action), 8)),
    label(middle, timeline + 3, `Day ${day}`, { size: 16, bold: true }),
    label(2, timeline + 23, `tests: ${formatNumber(fees)} USD`, { anchor: "start", fill: LOOK }),
    last.from < 0.72 * YEAR && caption(width - 2, timeline + 23, "one year", { anchor: "end" }),
    spans.slice(1).map(({ from }) => coin(x(from), timeline + 23, 10, { key: `coin ${from}`, class: "arrive" })),
    draggable({ label: "Today", value: day, stops: days, at: x.invert, set: "day" }, grip(x(day), timeline, INK)),
  ];
}
