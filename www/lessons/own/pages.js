/** The report, which is one page for whoever must act on the advice. */

import { advise, printAdvice } from "../../advice/advice.js";
import { findBestPolicy } from "../../advice/best.js";
import { compareRules } from "../../advice/comparison.js";
import { atProgress } from "../../advice/search.js";
import { findRanges } from "../../advice/sensitivity.js";
import { describeDiscount, tabulate } from "../../advice/tables.js";
import { formatAmount, formatPlain } from "../../advice/units.js";
import { judgeTypedRule } from "../../advice/verdict.js";
import { joinPresent, OTHER_CELLS, SEE_TABLE, toleranceOf } from "../../advice/words.js";
import { formatNumber, formatPercent, quote } from "../../format.js";
import { buildChain } from "../../lab/chain.js";
import { describeMoves } from "../../lab/diagram.js";
import { heightOf } from "../../lab/network.js";
import { override } from "../../lab/predict.js";
import { asWork } from "../../work/sweep.js";
import { compare } from "./compare.js";
import { labOf } from "./lab.js";
import { map } from "./policy.js";
import { problemOf } from "./problem.js";
import { tornadoView } from "./sensitivity.js";

/** @import { Resolved } from "../../problem/resolve.js" */
/** @import { Panel, Section, Solver, Work } from "../../types.js" */
/** @import { Settings } from "./lab.js" */

/** What fits on a report's one page. */
const MOST = { diagrams: 3, parameters: 14, bars: 5 };
const ARROWS = "An arrow is the first move of its cell's plan, and its number is the steps until the next look.";

/** @type {(settings: Settings, solver: Solver, most: number) => Section} a diagram for each of the first actions */
function drawDiagrams(settings, solver, most) {
  const chain = buildChain(labOf(settings, solver));
  const rest = chain.actions.length - most;
  const parts = chain.actions.slice(0, most).map(({ name }, action) => {
    return { text: `Under ${quote(name)}`, panel: "diagram", scene: { chain, action }, height: heightOf(chain) };
  });
  const earnings = `A state's amount is what it earns ${chain.per}, and a cost is negative.`;
  return {
    heading: "The model",
    parts: [
      ...parts,
      { text: `${describeMoves(chain)} ${earnings}${rest > 0 ? ` Of the actions, ${rest} more are not drawn.` : ""}` },
    ],
  };
}

/** @type {(resolved: Resolved) => string[]} what each test finds, and what confirming costs */
const describeTests = ({ problem: { reveals = [], revealCost = [] }, states, actions, units }) =>
  units.tests.map((a) => {
    const finds = states.flatMap((state, x) =>
      units.finders[x].includes(a) ? `${quote(state)} with a chance of ${formatPercent(reveals[a][x])}` : [],
    );
    const fee = revealCost[a] ? `, and confirming costs ${formatAmount(revealCost[a], units)}` : "";
    return `A step of ${quote(actions[a])} finds ${new Intl.ListFormat("en-GB").format(finds)}${fee}.`;
  });

/** @type {(resolved: Resolved) => string} the prices and the discount. The advice states its own conditions. */
export function describeAssumptions(resolved) {
  const { problem, settings, units, states } = resolved;
  const visible = units.visible.map((x) => quote(states[x])).join(", ");
  return joinPresent([
    units.canLook
      ? `The state is hidden until you ${units.look}, which costs ${formatAmount(problem.observationCost, units)} and is never wrong.`
      : "The state is hidden.",
    visible && `These show themselves at no cost: ${visible}.`,
    ...describeTests(resolved),
    settings.switchingCost && `Changing the action costs ${formatAmount(settings.switchingCost, units)}.`,
    settings.discount && `Each step counts ${formatNumber(problem.discount, 7)} times as much as the one before.`,
    describeDiscount(resolved),
  ]);
}

/** @type {(resolved: Resolved, solver: Solver) => Work<string>} what the advice saves against each rule that pays for its looks */
function* describeSavings(resolved, solver) {
  const { units } = resolved;
  const [advice, ...others] = (yield* compareRules(resolved, solver)).rules;
  const slack = toleranceOf({ value: [[advice.value]] });
  const neverLooks = (yield* findBestPolicy(resolved, solver)).plan[0][resolved.start].repeatFrom !== undefined;
  const gains = others.flatMap(({ id, name, value, gap }) => {
    const gain = advice.value - value;
    // The advice is not compared with itself.
    if (id === "never" && neverLooks && Math.abs(gain) <= slack) return [];
    // A rule whose search was cut short may be better than it seems.
    const hedge = gain > 0 && gap > slack ? "up to " : "";
    const by =
      Math.abs(gain) <= slack
        ? "is as good as"
        : `does ${hedge}${formatAmount(Math.abs(gain) * units.level, units, 3)} ${units.each} ${gain > 0 ? "better" : "worse"} than`;
    return id === "free" || id === "untested" ? [] : `${by} “${name.toLowerCase()}”`;
  });
  return gains.length ? `The advice ${new Intl.ListFormat("en-GB").format(gains)}.` : "";
}

/** @type {Panel<Settings>} */
export const report = {
  id: "report",
  title: "For whoever decides",
  note: "One page to print: the model, the advice, what it saves, and how far to trust it.",
  onRequest: "Make a report",
  plain: true,
  saves: true,
  *compute(given, solver) {
    // Whoever asks for a report is ready to wait.
    const settings = override(given, { comparisons: "always" });
    const resolved = problemOf(settings, solver);
    const { units, conditions } = resolved;
    const advice = yield* atProgress(0, advise(resolved, solver));
    const { scene } = resolved.numbers.places ? yield* atProgress(0.1, asWork(map.compute(settings, solver))) : {};
    const cut = advice.rule.some((line) => line.endsWith(SEE_TABLE) || (line === OTHER_CELLS && !scene));
    const today = yield* atProgress(0.2, judgeTypedRule(resolved, solver));
    const ranges = findRanges(resolved);
    const rows = ranges.slice(0, MOST.parameters).map(({ label, value }) => [label, formatPlain(value, 6)]);
    const more = ranges.length > rows.length ? `There are ${ranges.length - rows.length} more parameters.` : undefined;
    const endless = !conditions.horizon;
    const rivals = endless && (yield* atProgress(0.3, asWork(compare.compute(settings, solver))));
    const saved = endless ? yield* atProgress(0.5, describeSavings(resolved, solver)) : "";
    const tornado = endless && ranges.length > 0 && (yield* atProgress(0.7, tornadoView(resolved, solver, MOST.bars)));
    const table = rows.length ? { columns: ["Parameter", "value"], rows } : undefined;
    const caveat = "The advice is only as good as the model's numbers.";
    /** @type {(Section | false)[]} */
    const all = [
      { heading: "The advice", half: Boolean(rivals), parts: [printAdvice(advice), { text: saved }] },
      rivals && {
        heading: "Against other rules",
        half: true,
        parts: [{ table: rivals.table, warning: rivals.warning }],
      },
      Boolean(settings.today) && {
        heading: "What you do today",
        parts: [{ text: today.text, warning: today.warning }],
      },
      scene
        ? { heading: "The advice on the map", parts: [{ panel: "map", scene, text: ARROWS }] }
        : drawDiagrams(settings, solver, MOST.diagrams),
      {
        heading: "Assumptions",
        half: true,
        parts: [{ text: `${describeAssumptions(resolved)} ${caveat}`, table, warning: more }],
      },
      tornado && { heading: "Which number matters", half: true, parts: [{ ...tornado, panel: "tornado" }] },
      cut && { heading: "Every state", parts: [{ table: tabulate(advice.policy, resolved).table }] },
    ];
    const sections = all.filter((section) => section !== false);
    const lead = "Computed by obscost, after Reisinger and Tam (arXiv 2201.07908).";
    return { pages: { report: { title: `When to ${units.look}`, lead, sections } } };
  },
};
