/**
 * A student, who solves a sheet from the words and numbers printed on it. It shares no code with the page, and finds
 * every value by iterating its definition.
 */

const NUMBER = "[−\\d][\\d.]*(?:e−?\\d+)?";
const toNumber = (text) => Number(text.replaceAll("−", "-"));

export const readText = (html) =>
  html.replace(/<[^>]*>/g, "").replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

export const listTags = (html, tag) =>
  [...html.matchAll(new RegExp(`<${tag}\\b[^>]*>(.*?)</${tag}>`, "gs"))].map(([, inside]) => inside);

export function readModel(html) {
  const tables = listTags(html, "table").map((table) => ({
    caption: readText(listTags(table, "caption")[0]),
    rows: listTags(table, "tr").map((row) => listTags(row, "t[hd]").map(readText)),
  }));
  const readBody = ({ rows }) => rows.slice(1).map((row) => row.slice(1).map(toNumber));
  const rewards = tables.find(({ caption }) => caption === "Rewards");
  const actions = rewards.rows[0].slice(1);
  const [cost, discount, longest] = ["c", "γ", "N"].map((symbol) =>
    toNumber(new RegExp(` ${symbol} = (${NUMBER})`).exec(readText(html))[1]),
  );
  return {
    states: rewards.rows.slice(1).map(([name]) => name),
    actions,
    chances: actions.map((name) => readBody(tables.find(({ caption }) => caption === `Chances under “${name}”`))),
    rewards: readBody(rewards),
    cost,
    discount,
    longest,
  };
}

const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);

function findBelief({ states, chances }, seen, action, steps) {
  let belief = states.map((_, y) => Number(y === seen));
  for (let n = 0; n < steps; n++)
    belief = states.map((_, y) =>
      dot(
        belief,
        chances[action].map((row) => row[y]),
      ),
    );
  return belief;
}

const findEarnings = (model, belief, action) =>
  dot(
    belief,
    model.rewards.map((row) => row[action]),
  );

/** What it is worth to hold an action for `wait` steps and then look, as a function of the values after that look. */
function planWait(model, seen, action, wait) {
  let earned = 0;
  for (let n = 0; n < wait; n++)
    earned += model.discount ** n * findEarnings(model, findBelief(model, seen, action, n), action);
  const belief = findBelief(model, seen, action, wait);
  return (w) => earned + model.discount ** wait * (dot(belief, w) - model.cost);
}

/** The values when each state takes the best of its plans. */
function iterate(model, listPlans) {
  const plans = model.states.map((_, x) => listPlans(x));
  let w = plans.map(() => 0);
  for (let left = 1; left > 1e-13; left *= model.discount)
    w = plans.map((own) => Math.max(...own.map((plan) => plan(w))));
  return w;
}

const listWaits = ({ longest }) => Array.from({ length: longest }, (_, i) => i + 1);

const findBest = (model) =>
  iterate(model, (x) => model.actions.flatMap((_, a) => listWaits(model).map((wait) => planWait(model, x, a, wait))));

/**
 * @returns the answers in order. `claims` pairs each number that the question gives as a fact with its true value, and
 * `margin` is how far the winning choice is ahead.
 */
export function solveQuestion(model, ask) {
  const { states, actions, discount, cost } = model;
  const find = (pattern) => new RegExp(pattern).exec(ask)?.slice(1);
  const byState = (pattern) =>
    states.map((state) => new RegExp(`${pattern}$`).exec(ask.slice(0, ask.indexOf(` in “${state}”`)))[1]);
  const readW = () => byState(` (${NUMBER})`).map(toNumber);
  const readRule = () => byState("“([^“]*)”").map((name) => actions.indexOf(name));
  const [seenName, heldName] = find("[sS]ee(?:ing)? “(.*?)”(?: and choose “(.*?)”)?") ?? [];
  const [seen, held] = [states.indexOf(seenName), actions.indexOf(heldName)];

  if (ask.includes("chance of each state"))
    return { answers: findBelief(model, seen, held, Number(find("After (\\d) steps"))) };
  if (ask.includes("this rule worth")) {
    const [rule, wait] = [readRule(), Number(find("look every (\\d) steps"))];
    return { answers: [iterate(model, (x) => [planWait(model, x, rule[x], wait)])[seen]] };
  }
  if (ask.includes("next sweep")) {
    const [digit, cell] = find("the cell v(.)\\((.*)\\), and what");
    const n = "₀₁₂₃₄₅".indexOf(digit);
    const [x, a] = states
      .flatMap((state, x) => actions.map((action, a) => [x, a, `${state}, ${action}`]))
      .find((one) => one[2] === cell);
    const below = toNumber(find(`, and v${"₁₂₃₄₅"[n]}\\(.*?\\) is (${NUMBER})\\. In`)[0]);
    const belief = findBelief(model, x, a, n);
    const [wait, look] = [findEarnings(model, belief, a) + discount * below, dot(belief, readW()) - cost];
    return { answers: [wait, look, Math.max(wait, look)], margin: Math.abs(wait - look) };
  }
  const best = findBest(model);
  if (ask.includes("best to look?")) {
    const w = readW();
    const offers = listWaits(model).map((wait) => planWait(model, seen, held, wait)(w));
    const [first, second] = offers.toSorted((a, b) => b - a);
    const answers = [offers[Number(find("look after (\\d) steps")) - 1], offers.indexOf(first) + 1];
    return { answers, margin: first - second, claims: [...w.map((value, x) => [value, best[x]]), [first, best[seen]]] };
  }
  const free = { ...model, cost: 0 };
  const rule = readRule();
  const paid = toNumber(find(`is worth (${NUMBER})\\. If`)[0]);
  const value = iterate(free, (x) => [planWait(free, x, rule[x], 1)])[seen];
  return {
    answers: [value, value - paid],
    claims: [
      [paid, best[seen]],
      [value, findBest(free)[seen]],
    ],
  };
}
