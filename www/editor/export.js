/** A starter as a template: a long table, or a workbook. */

import { writeCsv } from "../element/data.js";
import { parseNames } from "../problem/names.js";
import { parseTests } from "../problem/tests.js";
import { hasRates } from "./draft.js";
import { workbook } from "./workbook.js";

/** @import { Draft, Row } from "./draft.js" */
/** @import { Cells } from "./workbook.js" */

/** @typedef {{ draft: Draft, about: string, settings: Record<string, unknown> }} Starter */

/** @type {(starter: Starter) => string[]} for each state, whether it shows itself */
const listVisibility = ({ draft, settings }) => {
  const visible = parseNames(String(settings.visible ?? ""));
  return draft.states.map((state) => (visible.includes(state) ? "yes" : "no"));
};

/** @type {(draft: Draft, a: number, x: number) => boolean} whether an action moves a state at once */
const movesAtOnce = ({ jumps }, a, x) => jumps !== undefined && jumps[a][x][x] !== 1;

/** @type {(draft: Draft) => (string | number)[][]} with their header */
function listParameterRows({ parameters = [], step }) {
  const rows = parameters.map(({ name, value, low, high, label }) => [name, value, low, high, label]);
  // A spreadsheet would take a fraction for a date.
  const [above, below = 1] = String(step).split("/").map(Number);
  if (above) rows.push(["time between decisions", above / below]);
  return [["parameter", "value", "low", "high", "label"], ...rows];
}

/** @type {(starter: Starter) => (string | number)[][]} with their header, unless the starter has no tests */
function listTestRows({ settings }) {
  const rows = Object.entries(parseTests(String(settings.reveals ?? "")) ?? {}).flatMap(([action, test]) =>
    Object.entries(test.detects).map(([state, chance]) => [action, state, chance, test.confirmingCost ?? ""]),
  );
  return rows.length ? [["action", "state", "detects", "confirming cost"], ...rows] : [];
}

/** @type {(starter: Starter) => string} the heading of its moves, such as "rate per year" */
const nameEntries = ({ draft, settings }) => `${hasRates(draft) ? "rate" : "probability"} per ${settings.timeUnit}`;

/** @type {(starter: Starter) => Blob} a long table, with any tests and the parameters below it */
export function writeCsvTemplate(starter) {
  const { draft } = starter;
  const { states, actions, matrices, rewards, jumps, lumps } = draft;
  const rates = hasRates(draft);
  const shows = listVisibility(starter);
  const pairs = states.flatMap((_, x) => states.map((_, y) => [x, y]));
  // With rates, the rows from each state to itself come first, and hold what is earned there.
  if (rates) pairs.sort(([x, y], [u, v]) => Number(u === v) - Number(x === y));
  /** @type {Record<string, string | number>[]} */
  const records = actions.flatMap((action, a) =>
    pairs.flatMap(([x, y]) => {
      const stays = rates && x === y;
      const jump = movesAtOnce(draft, a, x) ? jumps?.[a][x][y] : 0;
      const entry = matrices[a][x][y];
      const key = {
        action,
        from: states[x],
        to: states[y],
        ...(shows.includes("yes") && { "shows itself": shows[y] }),
      };
      const amounts = { reward: rewards[x][a], ...(lumps && { "one-off reward": lumps[x][a] }) };
      const timed = { ...key, [rates ? "rate" : "probability"]: entry, ...((stays || !rates) && amounts) };
      return [...(entry || stays ? [timed] : []), ...(jump ? [{ ...key, "at once": jump }] : [])];
    }),
  );
  const order = ["action", "from", "to", "probability", "rate", "at once", "reward", "one-off reward", "shows itself"];
  const columns = order.filter((column) => records.some((record) => column in record));
  const rows = records.map((record) => columns.map((column) => record[column] ?? ""));
  const below = [listTestRows(starter), listParameterRows(draft)].flatMap((block) =>
    block.length ? [[], ...block] : [],
  );
  const headings = columns.map((column) => (["probability", "rate"].includes(column) ? nameEntries(starter) : column));
  return new Blob([writeCsv({ columns: headings, rows: [...rows, ...below] })], { type: "text/csv" });
}

/** @type {(starter: Starter) => string} */
function describePrices({ settings: { observationCost, objective, horizon, interest, discount } }) {
  const look = observationCost === Infinity ? "no perfect look" : `looks that cost ${observationCost}`;
  if (objective === "finite") return `${look}, and a horizon of ${horizon} steps`;
  return `${look}, and ${interest ? `interest of ${interest}% a year` : `a discount of ${discount}`}`;
}

/** @type {(starter: Starter) => Blob} a sheet for each table of the model, and one that explains them */
export function writeWorkbookTemplate(starter) {
  const { draft, about } = starter;
  const { states, actions, matrices, rewards, jumps, lumps } = draft;
  /** @type {(corner: string, columns: readonly string[], rows: readonly Row[]) => Cells} */
  const table = (corner, columns, rows) => [[corner, ...columns], ...rows.map((row, x) => [states[x], ...row])];
  const rates = hasRates(draft);
  const entry = rates ? "rate" : "probability";
  const shows = listVisibility(starter);
  const tests = listTestRows(starter);
  const lines = [
    about,
    `Each action has a sheet, which gives the ${entry} of moving from a row's state to a column's.`,
    "A cell holds a number, or text such as “1/life” that uses the parameters. “rest” makes up its row's sum.",
    `Rewards are per ${rates ? "unit of time" : "step"}. Call that sheet “costs” if its numbers are paid.`,
    ...(jumps
      ? ["A sheet called “at once” says where its action puts the state, and one-off rewards come with it."]
      : []),
    ...(tests.length
      ? ["The sheet “tests” gives the chance that an action finds a state, and the cost of confirming it."]
      : []),
    `The cost of a look and the discount are not in this file. Set them on the page: the example has ${describePrices(starter)}.`,
    "Add or rename states and actions as you like, then open this file on the page. This sheet is skipped.",
  ];
  /** @type {[string, Cells][]} */
  const sheets = [];
  actions.forEach((name, a) => {
    sheets.push([name, table(`${nameEntries(starter)}, from \\ to`, states, matrices[a])]);
    if (jumps && states.some((_, x) => movesAtOnce(draft, a, x)))
      sheets.push([`${name} at once`, table("from \\ to", states, jumps[a])]);
  });
  sheets.push(["rewards", table("state", actions, rewards)]);
  if (lumps) sheets.push(["one-off rewards", table("state", actions, lumps)]);
  if (shows.includes("yes"))
    sheets.push(["states", [["state", "shows itself"], ...states.map((state, x) => [state, shows[x]])]]);
  if (tests.length) sheets.push(["tests", tests]);
  return workbook([...sheets, ["parameters", listParameterRows(draft)], ["about", lines.map((line) => [line])]]);
}
