/** What a model's shape says about its states and actions: which action is the usual one, and what shows itself. */

/** @import { MatricesModel, Plan, RatesModel } from "../api-types.js" */

/**
 * @typedef {object} Structure
 * @property {number} usual the action that fills the time between others
 * @property {number[]} instant the other actions that act at once, as a service does
 * @property {number[]} visible the states that show themselves
 * @property {number[]} ended those of them that nothing can change or better, such as death
 * @property {number[][]} certain for each state, the actions after which the next state is sure to show itself,
 *   the usual one first
 */

/** @typedef {MatricesModel | RatesModel} Model in plain numbers */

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

/**
 * The actions, from the one that fills a rule's gaps: whichever earns most in the first state, as running does beside
 * replacing. The order in which files happen to list them says nothing.
 * @param {MatricesModel | RatesModel} model
 */
export function rankActions(model) {
  const earned = estimateRewards(model, 0);
  return earned.map((_, action) => action).sort((a, b) => earned[b] - earned[a]);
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

/** @type {(model: Model, visible: number[]) => Structure} */
export function analyseStructure(model, visible) {
  const actions = rankActions(model);
  const [usual, ...others] = actions;
  const kinds = { usual, instant: others.filter((a) => isInstant(model, a, usual)), visible };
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
