/** One run of the best learner. Time runs down the page, so that left and right are as they are in the game. */

import { formatCount, formatNumber } from "../../format.js";
import { largest, range, smallest } from "../../numbers.js";
import { coin } from "../../scene/art.js";
import { actionColour, EDGE, INK, LINE, TINT, VALUE } from "../../scene/colours.js";
import { caption, circle, label, path, rect, scale, through } from "../../scene/shapes.js";
import { PUSHES } from "../parts/common.js";
import { walker } from "../parts/walker.js";
import { simulateLearner } from "./run.js";

/** @import { BayesRun } from "../../api-types.js" */
/** @import { Drawing, Scale, Size } from "../../scene/shapes.js" */
/** @import { Panel } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/**
 * @typedef {object} Scene
 * @property {BayesRun} run
 * @property {number} time how far it has been played
 * @property {{ from: number, to: number, action: number, guess: number }[]} spans each from one look to the next, so far
 * @property {number} truth the true θ
 */

const TOP = 62;

/** @type {(scene: Scene, x: Scale, y: Scale) => Drawing} */
function drawPath({ run: { positions }, time, spans }, x, y) {
  /** @param {number} t */
  const point = (t) => [x(positions[t]), y(t)];
  return [
    path(`M${x(0)} ${TOP}V${y(positions.length - 1)}`, EDGE, 1.5),
    caption(x(0), y(positions.length - 1) + 12, "home"),
    spans.map(({ from, to, action }) => path(through(range(from, to).map(point)), actionColour(action), 3.5)),
    spans.slice(1).map(({ from }) => coin(x(positions[from]), y(from), 7)),
    walker(x(positions[time]), y(time), { transform: "scale(.55)" }),
  ];
}

/** @type {(scene: Scene, x: Scale, y: Scale) => Drawing} */
function drawGuess({ run, time, spans, truth }, x, y) {
  const bottom = y(run.positions.length - 1);
  const { guess } = spans[spans.length - 1];
  const steps = spans.flatMap((span) => [span.from, span.to].map((t) => [x(span.guess), y(t)]));
  return [
    rect(x(0), TOP, x(0.5) - x(0), bottom - TOP, { fill: TINT }),
    rect(x(0), TOP, x(1) - x(0), bottom - TOP, { fill: "none", stroke: LINE }),
    caption(x(0.25), TOP - 11, "backfires"),
    caption(x(0.75), TOP - 11, "works"),
    [0, 0.5, 1].map((theta) => caption(x(theta), bottom + 12, formatNumber(theta))),
    path(`M${x(truth)} ${TOP}V${bottom}`, INK, 1.2, { dash: "2 4" }),
    label(x(truth), TOP + 12, "true θ", { halo: true }),
    path(through(steps), VALUE, 3),
    circle(x(guess), y(time), 5, { fill: VALUE }),
    label(x(guess) + (guess > 0.7 ? -9 : 9), y(time) - 10, guess.toFixed(2), {
      anchor: guess > 0.7 ? "end" : "start",
      bold: true,
      halo: true,
      fill: VALUE,
    }),
  ];
}

/** @type {(scene: Scene, size: Size) => Drawing} */
function draw(scene, { width, height }) {
  const { positions } = scene.run;
  const horizon = positions.length - 1;
  const split = 0.56 * width;
  const y = scale([0, horizon], [TOP, height - 26]);
  const position = scale([Math.min(-2, smallest(positions)), Math.max(2, largest(positions))], [48, split - 28]);
  const theta = scale([0, 1], [split, width - 8]);
  const middle = (20 + split) / 2;
  const stride = 5 * Math.ceil(horizon / 30);
  return [
    caption(0, TOP - 18, "time", { anchor: "start" }),
    range(0, Math.floor(horizon / stride)).map((i) => [
      caption(20, y(i * stride), String(i * stride), { anchor: "end" }),
      path(`M26 ${y(i * stride)}H${split - 12}`, LINE, 1),
    ]),
    label(middle, 8, "Where the walker is", { bold: true }),
    label(middle - 6, 26, "← push left", { anchor: "end", fill: actionColour(1) }),
    label(middle + 6, 26, "push right →", { anchor: "start", fill: actionColour(0) }),
    label(theta(0.5), 8, "The guess at θ", { bold: true, fill: VALUE }),
    drawPath(scene, position, y),
    drawGuess(scene, theta, y),
  ];
}

/** @type {Panel<Settings>} */
export const learnerPanel = {
  id: "learner",
  title: "The best learner changes its mind",
  note: "Time runs down the page. You see the whole path, but the learner sees the walker only at the coins.",
  extra: true,
  height: 26,
  compute(settings, solver) {
    const { run, time, latest } = simulateLearner(settings, solver);
    const spans = range(0, latest).map((look) => ({
      from: run.times[look],
      to: look < latest ? run.times[look + 1] : time,
      action: run.actions[look],
      guess: run.alphas[look] / (run.alphas[look] + run.betas[look]),
    }));
    const { action, guess } = spans[latest];
    const opinion =
      guess === 0.5
        ? "cannot tell whether its pushes work"
        : `thinks that most pushes ${guess > 0.5 ? "work" : "backfire"}`;
    return {
      text: `At time ${time}, after ${formatCount(latest, "look")}, the learner ${opinion}, and is pushing ${PUSHES[action]}.`,
      ranges: { time: settings.horizon },
      scene: { run, time, spans, truth: settings.trueTheta },
      csv: {
        columns: ["time of the look", "position seen", "guess at θ", "push chosen"],
        rows: spans.map((span) => [span.from, run.positions[span.from], span.guess, PUSHES[span.action]]),
      },
    };
  },
  draw,
};
