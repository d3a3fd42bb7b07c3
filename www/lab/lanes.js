/** Draws runs along time: the state above, in fog or in the open, and the actions and coins below it. */

import { largest, range, smallest } from "../numbers.js";
import { coin } from "../scene/art.js";
import { actionColour, EDGE, INK, LINE, LOOK, PAPER, SOFT } from "../scene/colours.js";
import { caption, circle, fitText, label, path, rect, SMALL, scale, through, widthOf } from "../scene/shapes.js";

/** @import { Run } from "../api-types.js" */
/** @import { Drawing, Scale, Size } from "../scene/shapes.js" */
/** @import { Scenery } from "./lab.js" */

/**
 * @typedef {object} Lane
 * @property {string} title
 * @property {string} [aside] written at the right
 * @property {Run} run
 * @property {number[][]} [beliefs] if given, they are drawn in place of the true path
 * @property {{ from: number, to: number, words: string, lost: boolean }[]} [marks]
 */

/** @typedef {{ lanes: Lane[], end: number, span: string, states: readonly string[], actions: readonly string[] }} Timeline with no actions, none is coloured */

/** Fog is drawn in at most this many columns, and not where the chance is below `FAINT`. */
const COLUMNS = 60;
const FAINT = 0.02;
const MOST_SIGHTS = 300;
/** The heights of a lane's title, of its band of actions, of its marks, and of the key to all lanes. */
const TITLE = 22;
const BAND = 30;
const MARKS = 24;
const KEY = 20;

/** @type {(timeline: Timeline, width: number, rows?: Scenery["rows"]) => Scale} */
export function timeScale({ end, states }, width, rows) {
  const widest = largest((rows?.names ?? states).map((name) => widthOf(name, SMALL)));
  return scale([0, end], [Math.min(widest, width / 6) + 12, width - 12]);
}

/** @type {(timeline: Timeline, size: Size) => Drawing} the colour of each action that is taken, and the length of time */
function key({ lanes, actions, span }, { width, height }) {
  const used = [...new Set(lanes.flatMap(({ run }) => run.actions))]
    .sort((a, b) => a - b)
    .slice(0, Math.min(6, actions.length));
  const room = (width - widthOf(span, SMALL) - 20) / used.length - 28;
  let left = 0;
  const entries = used.map((action) => {
    const name = fitText(actions[action], room, SMALL);
    const x = left;
    left += widthOf(name, SMALL) + 28;
    return [
      rect(x, height - 13, 14, 8, { rx: 2, fill: actionColour(action) }),
      label(x + 18, height - 9, name, { size: SMALL, anchor: "start" }),
    ];
  });
  return [entries, caption(width - 2, height - 9, span, { anchor: "end" })];
}

/** @type {(timeline: Timeline, size: Size, rows?: Scenery["rows"]) => Drawing} */
export function drawTimeline(whole, size, rows) {
  const { lanes, end, states } = whole;
  const names = rows?.names ?? states;
  const x = timeScale(whole, size.width, rows);
  /** @type {(run: Run, time: number, state?: number) => number} a step is drawn with the action that led to it */
  const rowOf = ({ path, actions }, time, state = path[time]) =>
    rows?.of(state, actions[Math.max(0, time - 1)] ?? 0, states.length) ?? state;
  const stride = Math.ceil(end / COLUMNS);
  const fogs = lanes.map(({ run, beliefs = [] }) =>
    beliefs.flatMap((belief, time) => {
      if (time % stride || run.sights.includes(time)) return [];
      const chances = names.map(() => 0);
      for (const [state, chance] of belief.entries()) chances[rowOf(run, time, state)] += chance;
      return chances.flatMap((chance, row) => (chance < FAINT ? [] : { time, chance, row }));
    }),
  );
  const visited = lanes.flatMap(({ run, beliefs }) =>
    (beliefs ? run.sights : [...run.path.keys()]).map((time) => rowOf(run, time)),
  );
  const reached = [...visited, ...fogs.flat().map(({ row }) => row)];
  const first = names.length <= 8 ? 0 : Math.max(0, smallest(reached) - 1);
  const last = names.length <= 8 ? names.length - 1 : Math.min(names.length - 1, largest(reached) + 1);
  const fixed = lanes.reduce((total, { marks }) => total + TITLE + BAND + (marks ? MARKS : 0), KEY);
  const tall = (size.height - fixed) / lanes.length;
  const pitch = tall / (last - first + 1);
  const named = range(first, last).filter((row) => (row - first) % Math.ceil(11.5 / pitch) === 0);

  // Positions on a line rise up the page, as on a chart.
  const rising = /^−\d/.test(names[0]);

  let top = 0;
  const drawn = lanes.map(({ title, aside = "", run, beliefs, marks }, index) => {
    const roof = top + TITLE;
    const floor = roof + tall;
    top = floor + BAND + (marks ? MARKS : 0);
    /** @param {number} row */
    const y = (row) => roof + ((rising ? last - row : row - first) + 0.5) * pitch;
    /** @param {number} time */
    const point = (time) => [x(time), y(rowOf(run, time))];
    const turns = run.path.flatMap((_, time) => {
      const before = Math.max(0, time - 1);
      const level = time && time < run.actions.length && rowOf(run, before) === rowOf(run, time);
      return level ? [] : [point(before), point(time)];
    });
    const changes = [...run.actions.keys()].filter((time) => run.actions[time] !== run.actions[time - 1]);
    const cell = x(stride) - x(0);
    const radius = Math.max(3, Math.min(9, (x(end) - x(0)) / run.looks.length / 2));
    const coins = run.looks
      .slice(0, MOST_SIGHTS)
      .map((time) =>
        coin(x(time), floor + 20 - radius, radius, { key: `${index} ${time}`, class: beliefs && "arrive" }),
      );
    return [
      label(0, roof - 12, fitText(title, size.width - widthOf(aside) - 12), { anchor: "start", bold: true }),
      label(size.width - 2, roof - 12, aside, { anchor: "end" }),
      named.map((row) => [
        path(`M${x(0)} ${y(row)}H${x(end)}`, LINE, 1),
        caption(x(0) - 8, y(row), fitText(names[row], x(0) - 10, SMALL), { anchor: "end" }),
      ]),
      fogs[index].map(({ time, row, chance }) =>
        rect(x(time) - cell / 2, y(row) - pitch / 2, cell, pitch, {
          fill: EDGE,
          "fill-opacity": 0.65 * Math.sqrt(chance),
          "shape-rendering": "crispEdges",
        }),
      ),
      !beliefs && path(through(turns), INK, 2),
      run.sights.slice(0, MOST_SIGHTS).map((time) => {
        const found = y(rowOf(run, time));
        const left = y(rows?.restored ?? rowOf(run, time));
        const dot = Math.min(4, radius);
        return [
          found !== left && [
            path(`M${x(time)} ${found}V${left}`, LOOK),
            circle(x(time), found, dot, { fill: PAPER, stroke: INK }),
          ],
          circle(x(time), left, dot, { fill: INK }),
        ];
      }),
      path(`M${x(0)} ${floor + 24}H${x(end)}`, LINE, 2),
      changes.map((time, i) =>
        rect(x(time), floor + 20, Math.max(3, x(changes[i + 1] ?? run.actions.length) - x(time)), 8, {
          fill: whole.actions.length ? actionColour(run.actions[time]) : "none",
        }),
      ),
      coins,
      marks?.map(({ from, to, words, lost }) => [
        path(`M${x(from) + 1.5} ${floor + BAND}v3H${x(to) - 1.5}v-3`, lost ? INK : EDGE, lost ? 2 : 1),
        widthOf(words, SMALL) < x(to) - x(from) &&
          label((x(from) + x(to)) / 2, floor + BAND + 12, words, { size: SMALL, fill: lost ? INK : SOFT }),
      ]),
    ];
  });
  return [drawn, key(whole, size)];
}
