/** Draws runs along time: the state above, in fog or in the open or on its map, and the actions and coins below it. */

import { largest, range, smallest } from "../numbers.js";
import { coin } from "../scene/art.js";
import { actionColour, EDGE, INK, LINE, LOOK, PAPER, SOFT } from "../scene/colours.js";
import { fitMapHeight } from "../scene/floor.js";
import { fitNames, LEADING, labelLines, runsUpward } from "../scene/names.js";
import { at, caption, circle, fitText, label, path, rect, scale, through, widthOf } from "../scene/shapes.js";
import { drawRunOnMap } from "./map/play.js";

/** @import { Run } from "../api-types.js" */
/** @import { Floor } from "../scene/floor.js" */
/** @import { Drawing, Scale, Size } from "../scene/shapes.js" */
/** @import { Scenery } from "./lab.js" */

/** @typedef {{ from: number, to: number, loss: number, words: string }} Mark what the choice of those steps loses */

/**
 * @typedef {object} Lane
 * @property {string} title
 * @property {string} [aside] written at the right
 * @property {Run} run
 * @property {number[][]} [beliefs] if given, they are drawn in place of the true path
 * @property {Mark[]} [marks]
 */

/**
 * @typedef {object} Timeline
 * @property {Lane[]} lanes
 * @property {number} end
 * @property {string} span the length of time, in words
 * @property {readonly string[]} states
 * @property {readonly string[]} actions with none, no action is coloured
 * @property {Floor} [floor] if given, a true path is drawn on this map, and beliefs are left to the scenery
 */

/** @typedef {Scenery["rows"]} Rows */

/** Fog is drawn in at most this many columns, and not where the chance is below `FAINT`. */
const COLUMNS = 60;
const FAINT = 0.02;
const MOST_SIGHTS = 300;
/** With more rows than this, those that no run comes near are left out. */
const MOST_ROWS = 8;
/** The heights of a lane's title, of its band of actions, of its marks, and of a line of the key to all lanes. */
const TITLE = 26;
const BAND = 32;
const MARKS = 26;
const KEY = 20;
/** From this width two lanes may stand side by side, this far apart. */
const WIDE = 600;
const GUTTER = 24;

/** @type {(timeline: Timeline, width: number) => { x: number, line: number, words: string, action?: number }[]} the actions that are taken, and last the length of time */
function layOutKey({ lanes, actions, span }, width) {
  const used = [...new Set(lanes.flatMap(({ run }) => run.actions))]
    .sort((a, b) => a - b)
    .slice(0, Math.min(8, actions.length));
  const names = fitNames(
    used.map((action) => actions[action]),
    width / 2 - 30,
  ).flat();
  const next = { x: 0, line: 0 };
  return [...names, span].map((words, i) => {
    const length = widthOf(words) + (i < used.length ? 28 : 0);
    if (next.x && next.x + length > width) Object.assign(next, { x: 0, line: next.line + 1 });
    next.x += length;
    return { x: next.x - length, line: next.line, words, action: used[i] };
  });
}

/** @type {(timeline: Timeline, width: number) => number} */
const measureKey = (whole, width) => KEY * (1 + largest(layOutKey(whole, width).map(({ line }) => line)));

/** @type {(lane: Lane) => number} the height of all but its states */
const measureFrame = ({ marks }) => TITLE + BAND + (marks ? MARKS : 0);

/** @type {(timeline: Timeline, width: number, rows?: Rows) => number} the height that it wants */
export function measureTimeline(whole, width, rows) {
  const { lanes, floor, states } = whole;
  const beside = floor && lanes.length > 1 && width >= WIDE;
  const count = Math.max(2, Math.min((rows?.names ?? states).length, MOST_ROWS));
  const heights = lanes.map((lane) => {
    const map = floor && !lane.beliefs ? fitMapHeight(floor, beside ? (width - GUTTER) / 2 : width) : 0;
    return measureFrame(lane) + (floor ? map : count * LEADING + (lane.beliefs ? 4 : 24));
  });
  // A game keeps room for a second line of its key, so that its buttons stay where they are as actions join it.
  const key = lanes[0].beliefs
    ? measureKey(
        { ...whole, lanes: [{ ...lanes[0], run: { ...lanes[0].run, actions: [...whole.actions.keys()] } }] },
        width,
      )
    : measureKey(whole, width);
  return key + (beside ? largest(heights) : heights.reduce((a, b) => a + b));
}

/**
 * Where the lanes go: one above the other, or side by side if they are maps or the box is low.
 * @param {Timeline} whole
 * @param {Size} size
 * @param {Rows} [rows]
 */
export function layOutLanes(whole, size, rows) {
  const { lanes, floor, states, end } = whole;
  const low = size.height < 0.85 * measureTimeline(whole, size.width, rows);
  const beside = lanes.length > 1 && size.width >= WIDE && Boolean(floor || low);
  const width = beside ? (size.width - GUTTER) / 2 : size.width;
  const frames = lanes.map(measureFrame);
  const room = size.height - measureKey(whole, size.width);
  const tall = beside ? room - largest(frames) : (room - frames.reduce((a, b) => a + b)) / lanes.length;
  const margins = [...(floor ? [] : (rows?.names ?? states)), lanes[0].marks ? "loss" : ""];
  const margin = Math.min(1 + largest(margins.map((name) => widthOf(name))), Math.max(70, width / 4));
  const origins = lanes.map((_, i) => (beside ? [i * (width + GUTTER), 0] : [0, i * (tall + frames[0])]));
  return { width, tall: floor && lanes[0].beliefs ? 0 : tall, origins, x: scale([0, end], [margin + 12, width - 12]) };
}

/** @type {(timeline: Timeline, x: Scale, tall: number, rows?: Rows) => Drawing[]} for each lane, a row for each state, with its path or its fog */
function drawStates({ lanes, end, states }, x, tall, rows) {
  const names = rows?.names ?? states;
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
  const first = names.length <= MOST_ROWS ? 0 : Math.max(0, smallest(reached) - 1);
  const last = names.length <= MOST_ROWS ? names.length - 1 : Math.min(names.length - 1, largest(reached) + 1);
  const pitch = tall / (last - first + 1);
  const named = range(first, last).filter((row) => (row - first) % Math.ceil((0.9 * LEADING) / pitch) === 0);
  const lines = fitNames(names.slice(first, last + 1), x(0) - 12, pitch >= 2 * LEADING ? 2 : 1);
  const upward = runsUpward(names);
  /** @param {number} row */
  const y = (row) => ((upward ? last - row : row - first) + 0.5) * pitch;
  const axis = named.map((row) => [
    path(`M${x(0)} ${y(row)}H${x(end)}`, LINE, 1),
    labelLines(x(0) - 8, y(row), lines[row - first], { anchor: "end", fill: SOFT }),
  ]);
  const cell = x(stride) - x(0);

  return lanes.map(({ run, beliefs }, index) => {
    /** @param {number} time the row in which the step from that time begins */
    const rowAfter = (time) =>
      rows?.restored !== undefined && run.looks.includes(time) ? rows.restored : rowOf(run, time);
    const turns = run.path.flatMap((_, time) => {
      const before = Math.max(0, time - 1);
      const [from, to, next] = [rowAfter(before), rowOf(run, time), rowAfter(time)];
      if (time && time < run.actions.length && from === to && to === next) return [];
      return [[x(before), y(from)], [x(time), y(to)], ...(next === to ? [] : [[x(time), y(next)]])];
    });
    const dot = Math.min(4, sizeCoins(run, x));
    return [
      axis,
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
        return [
          found !== left && [
            path(`M${x(time)} ${found}V${left}`, LOOK),
            circle(x(time), found, dot, { fill: PAPER, stroke: INK }),
          ],
          circle(x(time), left, dot, { fill: INK }),
        ];
      }),
    ];
  });
}

/** @type {(run: Run, x: Scale) => number} the radius at which they do not crowd each other */
function sizeCoins({ looks }, x) {
  const span = x(looks[looks.length - 1]) - x(looks[0]);
  return looks.length < 2 ? 9 : Math.max(3, Math.min(9, span / (looks.length - 1) / 2));
}

/** @type {(timeline: Timeline, lane: Lane, x: Scale) => Drawing} the actions along time, with a coin at each look */
function drawBand({ end, actions }, { run, beliefs }, x) {
  const changes = actions.length
    ? [...run.actions.keys()].filter((time) => run.actions[time] !== run.actions[time - 1])
    : [];
  const radius = sizeCoins(run, x);
  return [
    path(`M${x(0)} 26H${x(end)}`, LINE, 2),
    changes.map((time, i) =>
      rect(x(time), 22, Math.max(3, x(changes[i + 1] ?? run.actions.length) - x(time)), 8, {
        fill: actionColour(run.actions[time]),
      }),
    ),
    run.looks
      .slice(0, MOST_SIGHTS)
      .map((time) => coin(x(time), 22 - radius, radius, { key: time, class: beliefs && "arrive" })),
  ];
}

/** @type {(marks: Mark[], x: Scale, width: number) => Drawing} a bracket under each choice. The largest losses are the first to be written. */
function drawMarks(marks, x, width) {
  /** @type {{ centre: number, half: number }[]} */
  const taken = [];
  const drawn = [...marks]
    .sort((a, b) => b.loss - a.loss)
    .map(({ from, to, loss, words }) => {
      const half = widthOf(words) / 2;
      const centre = Math.max(x(0) + half - 4, Math.min((x(from) + x(to)) / 2, width - half));
      const free = taken.every((other) => Math.abs(other.centre - centre) > other.half + half + 4);
      const written = free && (!taken.length || 2 * half < x(to) - x(from) + 8);
      if (written) taken.push({ centre, half });
      return [
        path(`M${x(from) + 1.5} 1v3H${x(to) - 1.5}v-3`, loss ? INK : EDGE, loss ? 2 : 1),
        written && label(centre, 15, words, { fill: loss ? INK : SOFT }),
      ];
    });
  return [caption(x(0) - 8, 15, "loss", { anchor: "end" }), drawn];
}

/** @type {(timeline: Timeline, size: Size, rows?: Rows) => Drawing} */
export function drawTimeline(whole, size, rows) {
  const { lanes, floor } = whole;
  const { width, tall, origins, x } = layOutLanes(whole, size, rows);
  const bodies = floor
    ? lanes.map(({ run, beliefs }) => !beliefs && drawRunOnMap(floor, run, { width, height: tall }))
    : drawStates(whole, x, tall, rows);
  const keyTop = size.height - measureKey(whole, size.width);
  return [
    lanes.map((lane, i) => {
      const { title, aside = "", marks } = lane;
      return at(
        origins[i][0],
        origins[i][1],
        {},
        label(0, TITLE / 2, fitText(title, width - widthOf(aside) - 4), { anchor: "start", bold: true }),
        label(width - 2, TITLE / 2, aside, { anchor: "end" }),
        at(0, TITLE, {}, bodies[i]),
        at(0, TITLE + tall, {}, drawBand(whole, lane, x)),
        marks && at(0, TITLE + tall + BAND, {}, drawMarks(marks, x, width)),
      );
    }),
    layOutKey(whole, size.width).map(({ x: left, line, words, action }) => {
      const y = keyTop + (line + 0.5) * KEY;
      if (action === undefined) return caption(size.width - 2, y, words, { anchor: "end" });
      return [
        rect(left, y - 4, 14, 8, { rx: 2, fill: actionColour(action) }),
        label(left + 18, y, words, { anchor: "start" }),
      ];
    }),
  ];
}
