/** The figures that follow Newton's method an iteration at a time. Their axes hold every iteration, and so stay still. */

import { formatNumber } from "../../format.js";
import { largest, range, roundUp, smallest } from "../../numbers.js";
import { PUSHES } from "../parts/common.js";
import { collectIterates } from "../parts/penalty.js";
import {
  fillCells,
  LOOK_CLASSES,
  lookSpans,
  markerSeries,
  SEEN_AXIS,
  SINCE_AXIS,
  textSeries,
  waitAt,
} from "../parts/views.js";
import { buildExactProblem, buildPenaltyProblem, chooseColumn, MOST_ITERATES, REACH } from "./settings.js";

/** @import { Cells, Panel, Series, Solver } from "../../types.js" */
/** @import { Settings } from "./settings.js" */

/** A gap below this share of the values is rounding. */
const ROUNDING = 1e-11;

/**
 * The iterates of the chosen column.
 * @param {Settings} settings
 * @param {Solver} solver
 */
function traceColumn(settings, solver) {
  const chosen = chooseColumn(settings, solver);
  const all = collectIterates(solver, buildPenaltyProblem(settings), {
    action: chosen.action,
    state: chosen.state,
    most: MOST_ITERATES,
  });
  return { ...chosen, all, index: Math.min(settings.step, all.length - 1) };
}

/**
 * An active set, with what has just joined or left it picked out.
 * @param {Uint8Array} now
 * @param {Uint8Array} before
 * @returns {Pick<Cells, "values" | "classes">}
 */
const markChanges = (now, before = now) => ({
  values: now.map((active, i) => (active === before[i] ? active : 2 + active)),
  classes: [
    LOOK_CLASSES[0],
    { ...LOOK_CLASSES[1], opacity: 0.4 },
    { name: "changed to wait", colour: "reference", opacity: 0.55 },
    { name: "changed to look", colour: "look", opacity: 1 },
  ],
});

/** @type {Panel<Settings>} */
export const guessPanel = {
  id: "guess",
  title: "Each iteration corrects the guess of when to look",
  extra: true,
  height: 16,
  compute(settings, solver) {
    const { halfWidth } = settings;
    const reach = Math.min(halfWidth, REACH);
    const problem = buildPenaltyProblem(settings);
    const maps = solver.memo(["guesses", problem], () => {
      const exact = solver.solve(buildExactProblem(settings));
      const states = range(halfWidth - reach, halfWidth + reach);
      const steps = Math.min(problem.maxWait, 200, roundUp(Math.max(10, largest(states.map((x) => waitAt(exact, x))))));
      const byAction = [0, 1].map((action) =>
        collectIterates(solver, problem, { action, state: 0, most: MOST_ITERATES }),
      );
      return byAction[0].map((_, index) =>
        fillCells(
          steps,
          states,
          (level, x) => byAction[exact.action[0][x]][index].active[level * exact.states.length + x],
        ),
      );
    });
    const index = Math.min(settings.step, maps.length - 1);
    const cells = markChanges(maps[index], maps[index - 1]);
    const changed = cells.values.filter((kind) => kind > 1).length;
    const ending = index === maps.length - 1 ? " The values have stopped moving too, so this is the answer." : "";
    return {
      text: index
        ? `Iteration ${index} changes ${changed || "none"} of the cells shown.${ending}`
        : "The first guess says “look” wherever a single look would beat never looking at all.",
      ranges: { step: maps.length - 1 },
      figure: {
        x: SEEN_AXIS,
        y: SINCE_AXIS,
        cells: { x0: -reach, y0: 1, columns: 2 * reach + 1, ...cells },
      },
    };
  },
};

/** @type {Panel<Settings>} */
export const iteratePanel = {
  id: "iterate",
  title: "Each iteration closes the gap to the final values",
  note: "How far the iterate, the current guess at the values, lies below the last one. Earlier iterates stay, in grey. The band is the active set, where looking beats waiting.",
  compute(settings, solver) {
    const { exact, position, state, action, all, steps, index } = traceColumn(settings, solver);
    const x = range(1, steps);
    const last = all[all.length - 1].values;
    const least = ROUNDING * (largest(last.map(Math.abs)) || 1);
    const gaps = all.map(({ values }) =>
      x.map((n) => Math.abs(last[n - 1] - values[n - 1])).map((gap) => (gap > least ? gap : Number.NaN)),
    );
    const moves = all.map(({ step }) => (step && step.stepSize > least ? step.stepSize : Number.NaN));
    const sizes = [...gaps.map(largest), ...moves].filter(Number.isFinite);
    const min = sizes.length ? smallest(sizes) / 30 : least;
    const max = sizes.length ? 5 * largest(sizes) : 1;
    const { active, step } = all[index];
    const move = moves[index];
    const closed = !Number.isFinite(largest(gaps[index]));
    /** @type {Series[]} */
    const curves = gaps.slice(0, index + 1).map((y, i) => ({
      name: `iteration ${i}`,
      colour: i === index ? "value" : "muted",
      faint: i < index,
      x,
      y,
    }));
    // Each earlier curve has its number a little further along it than the last's.
    const places = range(1, index).map((i) => i % steps);
    const numerals = textSeries(
      places.map((_, i) => String(i)),
      places.map((n) => x[n]),
      places.map((n, i) => gaps[i][n]),
      "muted",
    );
    const looks = x.map((n) => active[(n - 1) * exact.states.length + state]);
    const series = [lookSpans(looks, "looking wins"), ...curves, numerals];
    // Once this column has no gap, that is all there is left to see.
    if (closed && move)
      series.push({
        name: "largest move anywhere",
        colour: "reference",
        dash: "dotted",
        x: [1, steps],
        y: [move, move],
      });
    const moved = step
      ? `Iteration ${index} ${move ? `moved the values by up to ${formatNumber(move, 3)}` : "only confirms that nothing moves"}.`
      : "The method starts from the values of never looking.";
    return {
      text: `${moved}${closed ? " No gap is left here." : ""} This is the column x = ${formatNumber(position)}, pushing ${PUSHES[action]}.`,
      ranges: { step: all.length - 1 },
      figure: {
        x: { ...SINCE_AXIS, min: 0.5, max: steps + 0.5 },
        y: { label: "gap to the final values", log: true, min, max },
        series,
      },
    };
  },
};

/** @type {Panel<Settings>} */
export const activePanel = {
  id: "active",
  title: "The active set settles",
  note: "Where looking beats waiting, for every state under the same push. Once this set and the best pushes stop changing, one more iteration is the answer.",
  compute(settings, solver) {
    const { exact, position, action, all, steps, index } = traceColumn(settings, solver);
    const { step } = all[index];
    const reach = Math.min(settings.halfWidth, Math.max(REACH, Math.abs(position))) + 0.5;
    const columns = exact.states.length;
    const [now, before] = [index, Math.max(0, index - 1)].map((i) => all[i].active.slice(0, steps * columns));
    return {
      text: step
        ? `Iteration ${index} moved ${formatNumber(step.activeChanges, 9)} of the ${exact.values.length} unknowns into or out of the active set.`
        : `Against never looking, a look seems to pay wherever pushing ${PUSHES[action]} may have gone wrong.`,
      figure: {
        x: { ...SEEN_AXIS, min: -reach, max: reach },
        y: SINCE_AXIS,
        cells: { x0: -settings.halfWidth, y0: 1, columns, ...markChanges(now, before) },
        series: [markerSeries("state shown", position)],
      },
    };
  },
};

/** @type {Panel<Settings>} */
export const residualPanel = {
  id: "residual",
  title: "The residual, iteration by iteration",
  note: "The residual is how far an iterate is from satisfying the penalised equations. It collapses when the active set stops moving.",
  compute(settings, solver) {
    const { all, index } = traceColumn(settings, solver);
    const x = range(0, all.length - 1);
    const y = all.map(({ residual }) => residual);
    const moves = all.map(({ step }) => step?.stepSize ?? Number.NaN);
    return {
      text: `At iteration ${index} the residual is ${formatNumber(y[index], 3)}.`,
      figure: {
        x: { label: "iteration", integer: true },
        y: { label: "size", log: true },
        series: [
          { name: "largest move", colour: "muted", dash: "dashed", x, y: moves },
          { name: "residual", x, y },
          { name: "", mark: "rings", colour: "reference", x: [index], y: [y[index]] },
        ],
      },
    };
  },
};

/** The axis has room for the dip at this penalty, so that it stays still while a stronger one is tried. */
const WEAK = 0.1;

/** @type {Panel<Settings>} */
export const dipPanel = {
  id: "dip",
  title: "A weak penalty lets the value dip below the obstacle",
  extra: true,
  height: 17,
  compute(settings, solver) {
    const { position, state, action, steps } = chooseColumn(settings, solver);
    const x = range(1, steps);
    const [y, weak] = [settings.penalty, WEAK].map((penalty) => {
      const problem = buildPenaltyProblem(settings, { penalty });
      return solver.memo(["dip", problem, state], () => {
        const [{ values, obstacle }] = collectIterates(solver, problem, { action, state, most: MOST_ITERATES }).slice(
          -1,
        );
        return x.map((n) => values[n - 1] - obstacle[n - 1]);
      });
    });
    const depth = Math.max(0, -smallest(y));
    const deepest = Math.max(depth, -smallest(weak));
    return {
      text: `In the column x = ${formatNumber(position)}, with ρ = ${formatNumber(settings.penalty)}, the value dips up to ${formatNumber(depth, 2)} below the obstacle.`,
      figure: {
        x: SINCE_AXIS,
        y: { label: "value, less that of looking", min: -1.1 * deepest, max: 1.1 * largest([...weak, ...y, deepest]) },
        series: [
          { name: "obstacle", colour: "look", x, y: x.map(() => 0) },
          { name: "value", x, y },
        ],
      },
    };
  },
};
