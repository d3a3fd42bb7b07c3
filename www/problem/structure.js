/** What a model's shape says about its states and actions: which action is the usual one, and what shows itself. */

/** @import { MatricesModel, Plan, RatesModel } from "../api-types.js" */

/**
 * @typedef {object} Structure
 * @property {number} usual the action that fills the time between others
 * @property {number[]} instant the other actions that act at once, as a service does
 * @property {number[]} oneOff those, and every other action that nobody would keep up just to pass the time: one with
 *   a jump or a one-off price, a test, or one that leads to the same place from every state
 * @property {boolean} directions whether every action is a direction to move in
 * @property {number[]} visible the states that show themselves
 * @property {boolean} canLook whether a perfect look is on offer
 * @property {number[]} tests the actions that may reveal a hidden state
 * @property {number[][]} finders for each hidden state, the actions that may reveal it
 * @property {number[]} ended the visible states that nothing can change or better, such as death
 * @property {number[][]} certain for each state, the actions after which the next state is sure to show itself,
 *   the usual one first
 */

/** @typedef {MatricesModel | RatesModel} Model in plain numbers */

const IDLE = /^(no .*|none|nothing|do nothing|\D+ (0|none|nothing))$/i;
const ORDER = /^(order|reorder|restock|buy)\b/i;
const DIRECTION = /^(north|east|south|west|up|down|left|right)$/i;

/** @type {(name?: string) => boolean} "no order", "order 0" */
const isIdle = (name = "") => IDLE.test(name);

/** @type {(model: Model) => readonly ArrayLike<number>[]} by state and action, for a step or a unit of time */
export const rewardsOf = (model) => (model.kind === "rates" ? model.rewardRates : model.rewards);

/** @type {(model: Model) => number[]} every reward, running or one-off */
export const listRewards = (model) =>
  [...rewardsOf(model), ...((model.kind === "rates" && model.lumpRewards) || [])].flatMap((row) => Array.from(row));

/** @type {(model: Model, state: number) => number[]} about what a step of each action earns there */
const estimateRewards = (model, x) =>
  model.kind === "rates"
    ? Array.from(model.rewardRates[x], (rate, a) => rate * model.step + (model.lumpRewards?.[x][a] ?? 0))
    : Array.from(model.rewards[x]);

/** @type {(model: Model, action: number) => boolean} whether it has a jump or a one-off price */
const hasImpulse = (model, a) =>
  model.kind === "rates" &&
  Boolean(model.jumps?.[a].some((row, x) => row[x] !== 1) || model.lumpRewards?.some((row) => row[a]));

/** @type {(model: Model, action: number) => boolean} whether it leads to the same place from every state */
function isReset(model, a) {
  if (model.kind === "rates") return false;
  const [first, ...others] = model.transitions[a];
  return others.every((row) => Array.from(row).every((chance, y) => chance === first[y]));
}

/**
 * The actions, from the one that fills a rule's gaps: whichever earns most in the first state, as running does beside
 * replacing, and if possible has no jump or one-off price. One whose name says that nothing is done, such as "no order",
 * comes before all. The order in which files happen to list them says nothing.
 * @param {Model} model
 */
export function rankActions(model) {
  const earned = estimateRewards(model, 0);
  const impulses = earned.map((_, action) => Number(hasImpulse(model, action)));
  const idle = earned.map((_, action) => Number(isIdle(model.actions?.[action])));
  return [...earned.keys()].sort((a, b) => idle[b] - idle[a] || impulses[a] - impulses[b] || earned[b] - earned[a]);
}

/** @type {(row: ArrayLike<number>) => number[]} */
const support = (row) => Array.from(row).flatMap((entry, y) => (entry > 0 ? y : []));

/** @type {(model: Model, a: number, x: number, among: number[]) => boolean} whether a step must end there */
function endsAmong(model, a, x, among) {
  const allowed = new Set(among);
  if (model.kind === "matrices") return support(model.transitions[a][x]).every((y) => allowed.has(y));
  const reached = new Set(model.jumps ? support(model.jumps[a][x]) : [x]);
  for (const y of reached) {
    if (!allowed.has(y)) return false;
    for (const next of support(model.generators[a][y])) reached.add(next);
  }
  return true;
}

/** @type {(model: Model, a: number, usual: number) => boolean} if it differs only in what it does at once */
const isInstant = (model, a, usual) =>
  model.kind === "rates" &&
  Boolean(model.jumps || model.lumpRewards) &&
  model.generators[a].every((row, x) => String(row) === String(model.generators[usual][x])) &&
  model.rewardRates.every((rates) => rates[a] === rates[usual]);

/** @type {(model: Model, action: number) => boolean} matrices do not say what acts at once, but a name such as "order 6" does */
const isOrder = (model, a) => model.kind === "matrices" && ORDER.test(model.actions?.[a] ?? "");

/** @type {(model: Model, sight: { visible: number[], observationCost: number, reveals?: number[][] }) => Structure} */
export function analyseStructure(model, { visible, observationCost, reveals = [] }) {
  const actions = rankActions(model);
  const [usual, ...others] = actions;
  const finders = rewardsOf(model).map((_, x) =>
    visible.includes(x) ? [] : actions.filter((a) => reveals[a]?.[x] > 0),
  );
  const tests = actions.filter((a) => finders.some((found) => found.includes(a)));
  const instant = others.filter((a) => isInstant(model, a, usual) || isOrder(model, a));
  const oneOff = others.filter(
    (a) => instant.includes(a) || tests.includes(a) || hasImpulse(model, a) || isReset(model, a),
  );
  const directions = Boolean(model.actions?.every((name) => DIRECTION.test(name)));
  const kinds = { usual, instant, oneOff, directions, visible, canLook: observationCost < Infinity, tests, finders };
  if (!visible.length) return { ...kinds, ended: [], certain: [] };
  const ended = visible.filter((x) => {
    const earned = estimateRewards(model, x);
    return actions.every((a) => earned[a] <= earned[usual] && endsAmong(model, a, x, [x]));
  });
  return {
    ...kinds,
    ended,
    certain: rewardsOf(model).map((_, x) => actions.filter((a) => endsAmong(model, a, x, visible))),
  };
}

/**
 * The same plan without the part that can never be reached, as a look at the dead cannot.
 * @type {(plan: Plan, state: number, sight: Partial<Structure>) => Plan}
 */
export const trimPlan = (plan, x, { certain }) =>
  certain?.[x]?.includes(plan.actions[0]) ? { actions: [plan.actions[0]], repeatFrom: 0 } : plan;
