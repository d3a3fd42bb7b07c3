/** The panels that give the advice: in words, as a table, and as a picture. */

import {
  adviceOf,
  checkedOnce,
  discounted,
  finiteOf,
  held,
  isLimit,
  modelOf,
  planned,
  startOf,
  watched,
} from "../../advice/best.js";
import { lasting, planInWords, timelines } from "../../advice/plans.js";
import { amount, discountOf, interestOf, unitsOf, wordsOf } from "../../advice/units.js";
import { adviceLines, adviceTable, boundInWords, otherRuleInWords, rulesOf, worthInWords } from "../../advice/words.js";
import { shown } from "../../format.js";
import { largest } from "../../numbers.js";
import { capWarning } from "../parts/views.js";
import { termsOf } from "./saved.js";

/** @import { Cells, Panel, Solver, View, Work } from "../../types.js" */
/** @import { Advice } from "../../advice/words.js" */
/** @import { Settings } from "./saved.js" */

/** The most lines of advice in the summary, and of actions that the finite map's legend names. */
const [LINES, NAMED] = [4, 8];
/** The table cuts a plan short after this many items. The CSV file has them all. */
const ITEMS = 24;
/** A discount that amounts to more than this interest, in per cent a year, is pointed out. */
const STEEP = 100;
/** The search's work limit when it only serves to say what plans would gain. */
const GLANCE = 4e8;

/**
 * Says so if the search was cut short, or if the forced look decides any wait.
 * @type {(advice: Advice, settings: Settings, solver: Solver) => string | undefined}
 */
function caveat(advice, settings, solver) {
  if (settings.objective === "finite") return;
  if (settings.betweenLooks === "plan")
    return boundInWords(advice, unitsOf(termsOf(settings), modelOf(settings, solver)));
  const waits = rulesOf(advice, settings.switchingCost > 0).map(({ plan }) => plan.actions.length);
  return capWarning(waits, settings.maxWait);
}

/**
 * The advice under both rules, unless the other is beyond the solver's limits.
 * @param {Advice} advice
 * @param {Settings} settings
 * @param {Solver} solver
 * @param {() => View} interim
 * @returns {Work<{ hold: Advice, plan: Advice } | undefined>}
 */
function* bothRules(advice, settings, solver, interim) {
  const keyed = discounted(settings, solver);
  try {
    if (settings.betweenLooks === "plan") return { plan: advice, hold: held(solver, keyed, settings.maxWait) };
    return { hold: advice, plan: yield* watched(planned(solver, keyed, GLANCE), interim) };
  } catch (error) {
    if (!isLimit(error)) throw error;
  }
}

/** @type {Panel<Settings>} */
export const summary = {
  id: "summary",
  *compute(settings, solver) {
    const terms = termsOf(settings);
    const [units, start] = [unitsOf(terms, modelOf(settings, solver)), startOf(settings)];
    /** @type {(advice: Advice, closing: string, lead?: string) => View} */
    const view = (advice, closing, lead) => {
      const lines = adviceLines(advice, units, { most: LINES, start });
      const notes = [...checkedOnce(settings.model, solver).notes, boundInWords(advice, units, lead)];
      return {
        text: [...lines, "", `${worthInWords(advice, units, start)} ${closing}`.trim()].join("\n"),
        warning: notes.filter(Boolean).join("\n"),
      };
    };
    const advice = yield* adviceOf(settings, solver, (sofar) => view(sofar, "", "Still searching."));
    if (terms.horizon !== undefined) {
      return view(
        advice,
        `This is at time 0. Rewards are paid at times 0 to ${terms.horizon}, ${terms.horizon + 1} in all, with no discount. ` +
          "With a horizon the action is held from look to look: plans that change it are for the discounted objective.",
      );
    }
    const both = yield* bothRules(advice, settings, solver, () => view(advice, ""));
    const other = both ? otherRuleInWords(both, terms, units, start) : "The other rule is too large to solve.";
    const whole = view(advice, other);
    const cap = terms.betweenLooks === "hold" && capWarning([advice.plan[0][start].actions.length], settings.maxWait);
    return { ...whole, warning: [whole.warning, cap].filter(Boolean).join("\n") };
  },
};

/** @type {Panel<Settings>} */
export const table = {
  id: "policy",
  title: "What to do",
  note: "The value is all that you can then expect to earn, less costs.",
  lead: true,
  plain: true,
  *compute(settings, solver) {
    const [terms, model] = [termsOf(settings), modelOf(settings, solver)];
    const units = unitsOf(terms, model);
    const [endless, holding] = [terms.horizon === undefined, settings.switchingCost > 0];
    const length = model.kind === "rates" ? model.step : 1;
    const each = endless ? `, so the discount is ${shown(discountOf(terms, model) ** (1 / length))} for each unit` : "";
    const steep = endless && !terms.interest && (interestOf(terms, model) ?? 0) > STEEP;
    const sentences = [
      !endless && "This is the plan at time 0. The map shows how it changes.",
      length !== 1 && !terms.timeUnit && `A step is ${shown(length)} units of time${each}.`,
      units.length !== 1 && `A step is ${lasting(1, units)}.`,
      terms.interest && `At ${terms.interest}% a year, the discount is ${shown(discountOf(terms, model), 7)} a step.`,
      steep && `This discount is an interest rate of over ${STEEP}% a year. You can enter your own rate in its place.`,
    ];
    /** @type {(advice: Advice) => View} */
    const view = (advice) => {
      const rows = rulesOf(advice, holding).map(({ state, held, plan, value }) => {
        const wait = plan.repeatFrom === undefined ? plan.actions.length : 0;
        const next = { value: wait ? lasting(wait, units) : "never", marked: wait === terms.maxWait };
        const what =
          terms.betweenLooks === "plan"
            ? [planInWords(plan, advice.actions, { ...units, most: ITEMS })]
            : [advice.actions[plan.actions[0]], next];
        const worth = [units.money ? amount(value, units, 5) : value, amount(value * units.level, units)];
        return [state, ...(held === undefined ? [] : [held]), ...what, ...worth];
      });
      const columns = [
        ...["On seeing", ...(holding ? ["while doing"] : []), "do"],
        ...(terms.betweenLooks === "plan" ? [] : [`${units.look} again after`]),
        ...["value", units.per],
      ];
      return {
        text: sentences.filter(Boolean).join(" "),
        table: { columns, rows },
        csv: adviceTable(advice, terms, model),
      };
    };
    const advice = yield* adviceOf(settings, solver, view);
    return { ...view(advice), warning: caveat(advice, settings, solver) };
  },
};

/** @type {(settings: Settings, solver: Solver) => View} the action and the wait, for a look at each time */
function finiteMap(settings, solver) {
  const { states, actions, action, wait } = finiteOf(settings, solver);
  const columns = settings.horizon;
  /** An action's class is its index, and its class with no more looks comes after them all. */
  const values = new Uint8Array(states.length * columns);
  const waits = new Float64Array(values.length);
  values.forEach((_, at) => {
    const [x, n] = [Math.floor(at / columns), at % columns];
    const chosen = action[n][0][x];
    waits[at] = wait[n][chosen][x] || Number.NaN;
    values[at] = waits[at] ? chosen : actions.length + chosen;
  });
  const used = new Set(values);
  /** @type {(offset: number, suffix: string, opacity: number) => Cells["classes"]} */
  const byAction = (offset, suffix, opacity) =>
    actions.map((name, action) => {
      const named = used.has(offset + action) && (used.size <= NAMED || action < NAMED / 2);
      return { name: named ? name + suffix : undefined, colour: { action }, opacity };
    });
  const classes = [...byAction(0, "", 0.7), ...byAction(actions.length, ", no more looks", 0.22)];
  return {
    text: "Where the colour is faint, no further look repays its cost.",
    figure: {
      x: { label: "time of this look", integer: true },
      y: { label: "state seen", names: states, reverse: true },
      cells: { x0: 0, y0: 0, columns, values, classes, numbers: { label: "steps to the next look", values: waits } },
    },
  };
}

/** @type {Panel<Settings>} */
export const map = {
  id: "map",
  title: "The policy map",
  note: "A row for each state that a look can show, coloured by the action to take.",
  lead: true,
  height: 13,
  *compute(settings, solver) {
    const words = wordsOf(settings, modelOf(settings, solver));
    const before = settings.switchingCost ? ` The action before the look is “${settings.model.actions[0]}”.` : "";
    if (settings.objective === "finite") {
      const { text, figure } = finiteMap(settings, solver);
      return { text: text + before, figure };
    }
    /** @type {(advice: Advice) => View} */
    const view = (advice) => {
      const rows = advice.states.map((name, x) => ({ name, plan: advice.plan[0][x] }));
      const waits = rows.flatMap(({ plan }) => (plan.repeatFrom === undefined ? plan.actions.length : []));
      const sentences = [
        waits.length && `At the dot, ${words.look}. The longest wait is ${lasting(largest(waits), words)}.`,
        waits.length < rows.length && "A bar with no dot goes on for ever.",
      ];
      return { text: sentences.filter(Boolean).join(" ") + before, figure: timelines(rows, advice.actions, words) };
    };
    const advice = yield* adviceOf(settings, solver, view);
    return { ...view(advice), warning: caveat(advice, settings, solver) };
  },
};
