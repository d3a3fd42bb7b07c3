/** Draws the patient beside their chart: a row for each strain over the year, and under it the treatments and the tests. */

import { formatPercent } from "../../format.js";
import { range } from "../../numbers.js";
import { coin } from "../../scene/art.js";
import { actionColour, EDGE, FOG, INK, LINE, PAPER, SOFT } from "../../scene/colours.js";
import { draggable, grip } from "../../scene/handles.js";
import { caption, filledPath, label, path, rect, scale, stops, through } from "../../scene/shapes.js";
import { BODY, portrait, RESISTS, virus } from "./art.js";
import { LEVEL_NAMES, STRAINS } from "./patient.js";
import { YEAR } from "./settings.js";

/** @import { Drawing, Size } from "../../scene/shapes.js" */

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
 * @property {Span[]} spans
 * @property {number[][]} [truth] the levels on each day, if the fog is lifted
 */

/** @type {(scene: Scene, size: Size) => Drawing} */
export function drawChart({ day, spans, truth }, { width, height }) {
  const narrow = width < 480;
  const size = Math.min((narrow ? 0.24 * width : BODY.width) / BODY.width, (height - 48) / BODY.height);
  const left = size * BODY.width + (narrow ? 16 : 30);
  const middle = (size * BODY.width) / 2 + 2;
  const right = width - 16;
  const timeline = height - 35;
  const row = (timeline - 16) / STRAINS.length;
  const x = scale([0, YEAR], [left, right]);
  const last = spans[spans.length - 1];
  const days = [last.from, ...stops(0, YEAR, 5).filter((stop) => stop > last.from)];
  const levels = truth?.[day] ?? (day === last.from ? last.found : undefined);

  const rows = STRAINS.map((name, strain) => {
    const top = strain * row;
    const floor = top + row - 3;
    const y = scale([0, 3], [floor, top + 24]);
    const outline = truth?.flatMap((levels, d) => [d, Math.min(d + 1, day)].map((at) => [x(at), y(levels[strain])]));
    const known = last.found[strain]
      ? `was ${LEVEL_NAMES[last.found[strain]]}`
      : `chance ${formatPercent(last.present[strain])}`;
    return [
      virus(left + 3, top + 11, strain, 8),
      label(left + 15, top + 11, strain ? `${name} ${RESISTS[strain]}` : name, { size: 13, anchor: "start" }),
      label(width - 2, top + 11, levels ? LEVEL_NAMES[levels[strain]] : known, {
        size: narrow ? 12 : 13,
        anchor: "end",
        ...(levels?.[strain] ? { bold: true } : { fill: SOFT }),
      }),
      path(`M${left} ${floor}H${right}`, LINE, 1.5),
      outline
        ? filledPath(through([[left, floor], ...outline, [x(day), floor]]), { opacity: 0.72 })
        : spans.map(({ from, to, expected }) => [
            rect(x(from), y(3) - 3, x(to) - x(from), floor - y(3) + 5, { rx: 5, fill: FOG }),
            path(through((expected[strain] ?? []).map((level, d) => [x(from + d), y(level)])), INK, 1.5, {
              dash: "0.1 4",
            }),
          ]),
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
    portrait(middle, timeline - 10 - size * BODY.height, size, levels),
    rows,
    path(`M${left} ${timeline}H${right}`, LINE, 8),
    spans.map(({ from, to, action }) => path(`M${x(from)} ${timeline}H${x(to)}`, actionColour(action), 8)),
    label(middle, timeline + 8, `Day ${day}`, { size: 16, bold: true }),
    last.from < 0.72 * YEAR && caption(width - 2, timeline + 23, "one year", { anchor: "end" }),
    spans.slice(1).map(({ from }) => coin(x(from), timeline + 23, 10, { key: `coin ${from}`, class: "arrive" })),
    draggable({ label: "Today", value: day, stops: days, at: x.invert, set: "day" }, grip(x(day), timeline, INK)),
  ];
}
