/** A year of treating one patient by hand. The settings hold all of it: the seed, the moves and the day. */

import { formatCount, formatNumber, formatPercent } from "../../format.js";
import { nextSeed } from "../../lab/settings.js";
import { sum } from "../../numbers.js";
import { convertHeldPolicy } from "../../problem/methods/held.js";
import { propagateBelief } from "../parts/views.js";
import { drawChart } from "./chart.js";
import {
  groupOf,
  HIV,
  hivProblem,
  levelOf,
  levelsOf,
  patientState,
  publishedProblem,
  STRAINS,
  stateName,
  TREATMENTS,
} from "./patient.js";
import { YEAR } from "./settings.js";

/** @import { Panel, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** @typedef {{ from: number, action: number }} Stretch a treatment, from the day of a test */

/** How the virus of each of `GROUPS` ends. */
const ENDINGS = ["both drugs still work", "drug 2 still works", "drug 1 still works", "the virus resists both drugs"];

/** @type {(moves: string) => Stretch[]} those that start within the year */
function parseTreatments(moves) {
  const parts = moves.split("-").map((part) => part.split("t").map(Number));
  return parts
    .map(([action], i) => ({ action, from: sum(parts.slice(0, i).map(([, days]) => days)) }))
    .filter(({ from }) => from < YEAR);
}

/** @type {(settings: Settings, solver: Solver, stretches: Stretch[]) => number[]} the state on each day of the reader's year */
function simulateYear(settings, { memo, wasm }, stretches) {
  const { seed } = settings;
  const start = patientState(settings);
  const moves = stretches
    .map(({ from, action }, i) => `${action}w(${(stretches[i + 1]?.from ?? YEAR) - from - 1})`)
    .join("l");
  return memo(
    ["year", start, seed, moves],
    () => wasm.play({ model: HIV, discount: 1, observationCost: 0, start }, seed, YEAR, moves).player.path,
  );
}

/**
 * For each strain and each day after a test, its mean level and the chance that it is there.
 * @param {Solver} solver
 * @param {{ state: number, action: number }} where
 */
const forecastStrains = (solver, where) =>
  solver.memo(["outlook", where], () => {
    const days = propagateBelief(solver, HIV, where, YEAR);
    /** @type {(of: (state: number) => number) => number[]} */
    const mean = (of) => days.map((belief) => belief.reduce((total, chance, state) => total + chance * of(state), 0));
    return STRAINS.map((_, strain) => ({
      level: mean((state) => levelOf(state, strain)),
      present: mean((state) => Math.sign(levelOf(state, strain))),
    }));
  });

/** @type {(state: number) => string} */
const describeEnding = (state) => (state ? ENDINGS[groupOf(state)] : "the patient has died");

/** @type {(settings: Settings, solver: Solver) => string} how the solver's advice fares with the same patient */
function describeAdvisedYear(settings, { memo, solve, wasm }) {
  const setup = { ...publishedProblem(settings), start: patientState(settings) };
  const problem = hivProblem(settings);
  const { path, looks } = memo(["advised", problem, setup.start, settings.seed], () => {
    const { plan, value } = convertHeldPolicy(solve(problem));
    return wasm.follow({ ...setup, rule: { plan, value } }, settings.seed, YEAR);
  });
  return `With the same luck the solver's advice takes ${formatCount(looks.length, "test")}, and ${describeEnding(path[YEAR])}.`;
}

/** @type {Panel<Settings>} */
export const scenePanel = {
  id: "scene",
  title: "A year with one patient",
  note: "Each row is a strain, and its height is its level. In the fog, the dotted line is the level that you should expect. This is a teaching model, not medical advice.",
  extra: true,
  height: 22,
  compute(settings, solver) {
    const { seed, observationCost } = settings;
    const stretches = parseTreatments(settings.moves);
    const tests = stretches.length - 1;
    const { from, action } = stretches[tests];
    const day = Math.max(from, settings.day);
    const over = day === YEAR;
    const lifted = over || settings.fog === "off";
    // The opening picture needs no model, and so comes at once.
    const path = day ? simulateYear(settings, solver, stretches) : [patientState(settings)];
    const spans = stretches.map((stretch, i) => {
      const to = stretches[i + 1]?.from ?? day;
      const strains =
        to > stretch.from ? forecastStrains(solver, { state: path[stretch.from], action: stretch.action }) : [];
      return {
        ...stretch,
        to,
        found: levelsOf(path[stretch.from]),
        expected: strains.map(({ level }) => level.slice(0, to - stretch.from + 1)),
        present: strains.map(({ present }) => present[to - stretch.from]),
      };
    });
    const truth = lifted ? path.slice(0, day + 1).map(levelsOf) : undefined;
    const earlier = settings.moves.split("-").slice(0, tests);
    /** @type {(...last: (string | number)[]) => string} */
    const moves = (...last) => [...earlier, ...last].join("-");

    const paid = tests ? `${formatCount(tests, "test")} (${formatNumber(tests * observationCost)} USD)` : "no test";
    const state = path[day] ? stateName(path[day]) : "that the patient has died";
    const { found, present } = spans[tests];
    const risks = present.flatMap((chance, strain) =>
      found[strain] ? [] : `${STRAINS[strain]} ${formatPercent(chance)}`,
    );
    const unseen = lifted
      ? `Without the fog you see ${state}.`
      : risks.length
        ? `The chance of a new strain: ${risks.join(", ")}.`
        : "Every strain has already been found.";
    const text = over
      ? `After a year and ${paid}, ${describeEnding(path[day])}. ${describeAdvisedYear(settings, solver)}`
      : day === from
        ? `Day ${day}: the test finds ${state}. You are giving ${TREATMENTS[action]}, and can change that now.`
        : `Day ${day}, after ${formatCount(day - from, "day")} of ${TREATMENTS[action]} with no test. ${unseen}`;
    const choices = day === from ? TREATMENTS.map((_, choice) => ({ moves: moves(choice) })) : undefined;
    const afresh = { moves: "1", day: 0 };
    return {
      text,
      scene: { day, fees: tests * observationCost, spans, truth, choices },
      csv: {
        columns: ["day of the test", ...STRAINS.map((strain) => `level of ${strain}`), "treatment chosen"],
        rows: spans.map((span) => [span.from, ...span.found, TREATMENTS[span.action]]),
      },
      buttons: [
        over
          ? { label: "Try again", set: afresh, primary: true }
          : { label: "Wait a month", primary: true, set: { day: Math.min(YEAR, day + 30) } },
        {
          label: `Test (${formatNumber(observationCost)} USD)`,
          coin: true,
          set: day > from && !over ? { moves: moves(`${action}t${day - from}`, action) } : undefined,
        },
        { label: "Lift the fog", quiet: true, pressed: lifted, set: over ? undefined : { fog: lifted ? "on" : "off" } },
        { label: "New patient", quiet: true, set: { ...afresh, seed: nextSeed(seed) } },
      ],
    };
  },
  draw: drawChart,
};
