/** The figure `solver` for a problem with a deadline: backward induction fills the table from its last row. */

import { formatNumber } from "../../format.js";
import { largest, range, sum } from "../../numbers.js";
import { listOffers } from "./equations.js";
import { markAnswer } from "./quiz.js";
import { formatCell, parseCell } from "./settings.js";
import { choosePrecision, countDigits, explainOffers, formatValue, introduceTime, soft } from "./working.js";

/** @import { FiniteSolution } from "../../api-types.js" */
/** @import { View } from "../../types.js" */
/** @import { Address, Equations } from "./equations.js" */
/** @import { Scene } from "./panel.js" */
/** @import { Question } from "./quiz.js" */
/** @import { Settings } from "./settings.js" */
/** @import { Cell, Sheet } from "./sheet.js" */

/** @type {(equations: Equations, address: Address, found: ReturnType<typeof listOffers>) => Question} */
function poseQuestion(equations, address, { offers, best }) {
  const { actions, cost, rows } = equations;
  const waits = range(address.n + 1, rows - 1);
  const times = waits.length > 2 ? `each time from ${waits[0]} to ${rows - 1}` : `time ${waits.join(" or ")}`;
  const choices = waits.length
    ? `For each action, try the next look at ${times}, at a cost of ${formatNumber(cost, 6)}, and try never looking again.`
    : "It is too late to look, so try each action to the end.";
  /** @type {(offer: typeof best) => [number, string]} */
  const hint = ({ action, wait, value }) => [
    value,
    `That is what “${actions[action]}” offers with ${wait ? `a look at time ${address.n + wait}` : "no more looks"}, but another offer is larger.`,
  ];
  return {
    ask: "What belongs in this cell?",
    givens: [introduceTime(equations, address), { lines: [[soft(choices)]] }],
    value: best.value,
    mistakes: [
      ...offers.map(hint),
      [best.value + cost, "Did you pay for the look?"],
      [best.value - best.earnings[0], "The step at which you look earns something too."],
      [sum(best.earnings), "Add the average of the row in which the next look lands, and subtract its cost."],
    ],
  };
}

/**
 * @param {Equations} equations
 * @param {{ solution: FiniteSolution, start: number, floor: Sheet["floor"] }} problem
 * @param {Settings} settings
 * @returns {View & { scene: Scene }}
 */
export function showBackward(equations, { solution, start, floor }, settings) {
  const { states, actions, rows, switchingCost } = equations;
  const { valueAt, action, wait } = solution;
  const quiz = settings.detail === "quiz";
  const filledFrom = rows - Math.min(settings.iteration, rows);
  // The working can be shown for any row that is filled, and for the next.
  const next = Math.max(0, filledFrom - 1);
  const [row = next, seen = start] = parseCell(settings.cell);
  const chosen = {
    n: quiz ? next : Math.max(next, Math.min(row, rows - 1)),
    state: Math.min(seen, states.length - 1),
    action: 0,
  };
  const found = listOffers(equations, valueAt, chosen);
  const { best } = found;
  const all = valueAt.flatMap(([values]) => values);
  const precision = choosePrecision(all);
  const working = explainOffers(equations, valueAt, chosen, found, precision);
  const marked = quiz ? markAnswer(poseQuestion(equations, chosen, found), working, settings, precision) : undefined;
  const blocks = marked?.blocks ?? working;
  const size = largest(all.map(Math.abs)) || 1;

  // At the deadline only the earnings are left. They make a row of their own if no action can change them.
  const [final] = equations.rewards;
  const hasEnd = !floor && equations.rewards.every((row) => row.every((amount, x) => amount === final[x]));
  const landing = best.wait || (chosen.n === rows - 1 ? 1 : 0);
  const belief = equations.beliefs[best.action][chosen.state][landing];

  /** @type {(time: number, state: number) => Cell} */
  function buildCell(time, state) {
    const isChosen = time === chosen.n && state === chosen.state;
    const read = blocks === working && time === chosen.n + landing && belief[state] > 1e-3;
    /** @type {Omit<Cell, "text" | "tone" | "shade">} */
    const place = {
      id: formatCell(time > next ? time : undefined, state),
      row: time,
      column: state,
      span: 1,
      ring: isChosen ? "chosen" : read ? "look" : undefined,
    };
    if (time === rows)
      return {
        ...place,
        text: formatValue(final[state], precision),
        tone: "wait",
        shade: Math.abs(final[state]) / size,
      };
    if (time < filledFrom && !(isChosen && quiz && blocks === working))
      return { ...place, text: time === next ? "?" : "", tone: "empty", shade: 0 };
    const [value, a] = [valueAt[time][0][state], action[time][0][state]];
    const steps = wait[time][a][state];
    const note = { text: `${actions[a]}${steps ? ` ${steps}` : ""}`, action: a };
    return {
      ...place,
      text: formatValue(value, precision),
      tone: steps ? "look" : "wait",
      shade: Math.abs(value) / size,
      note,
    };
  }
  const mapped = Math.min(filledFrom, rows - 1);
  const listed = range(0, hasEnd ? rows : rows - 1);
  const times = floor ? [quiz ? next : mapped] : listed;
  /** @type {Sheet} */
  const sheet = {
    title: floor ? `the value on being seen at time ${times[0]}` : "state seen at time t",
    states,
    actions: [],
    rows: listed.map((time) => ({ name: `t = ${time}`, noted: time < rows })),
    cells: times.flatMap((time) => states.map((_, state) => buildCell(time, state))),
    legend: [
      { name: "look again later", mark: "look" },
      { name: "no more looks", mark: "wait" },
    ],
    digits: countDigits(all, precision),
    floor,
  };
  const progress = filledFrom
    ? `The next step fills the row for time ${next}.`
    : `The table is full. Starting from “${states[start]}” is worth ${formatValue(valueAt[0][0][start], precision)}.`;
  const holding = switchingCost ? ` Its values are for arriving with “${actions[0]}” held.` : "";
  const verdict = `The best offer in the chosen cell is ${formatValue(best.value, precision)}.`;
  return {
    subject: filledFrom ? `before the row for time ${next}` : undefined,
    text: marked?.text ?? `${progress}${holding} ${verdict}`,
    scene: { sheet, blocks, room: quiz ? 0 : Math.min(15, 7 + 2 * rows) },
    csv: { columns: ["time", ...states], rows: range(filledFrom, rows - 1).map((time) => [time, ...valueAt[time][0]]) },
    buttons: marked?.buttons,
    ranges: { iteration: rows },
  };
}
