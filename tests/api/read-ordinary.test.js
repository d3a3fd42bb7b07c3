/** Ordinary tables that invite a wrong model. `cargo test` reads those in `ordinary/`, and here they are in other words. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { csv, input, read, refused } from "./read-support.js";

const EXPECTED = JSON.parse(readFileSync(new URL("ordinary/expected.json", import.meta.url)));
const PUMP = EXPECTED["lost-profit"].model;

const rounded = (table) => JSON.stringify(table, (_, value) => (typeof value === "number" ? +value.toFixed(9) : value));
const isLike = (model, expected) =>
  Object.keys(expected).every((key) => rounded(model[key]) === rounded(expected[key]));

/** The models that at most three of the fixes offered lead to. If the files load as they are, just that one. */
function reached(files, fixes = []) {
  try {
    return [read(files, ...fixes).model];
  } catch (error) {
    assert.ok(error.fixes, error);
    return fixes.length < 3 ? error.fixes.flatMap(({ id }) => reached(files, [...fixes, id])) : [];
  }
}

function assertReaches(files, expected = PUMP) {
  const models = reached(files);
  assert.ok(
    models.some((model) => isLike(model, expected)),
    `${JSON.stringify(files)} gives ${JSON.stringify(models)}`,
  );
}

const assertLoads = (files, expected = PUMP) => assert.ok(isLike(read(files).model, expected), JSON.stringify(files));
const assertAsks = (files, message = /./) => assert.throws(() => read(files), { message }, JSON.stringify(files));

const { "run.csv": RUN, "service.csv": SERVICE, "costs.csv": COSTS } = input("downloaded-twice", "ordinary");
const MATRICES = { "run.csv": String(RUN), "service.csv": String(SERVICE) };
const LONG = String(input("lost-profit", "ordinary")["model.csv"]).trim().split(/\r?\n/).slice(1);
const long = (headings, more = () => "") =>
  [`action,from,to,probability,${headings}`, ...LONG.map((row) => row + more(Number(row.split(",")[4])))].join("\n");
const EARNED = { ...PUMP, rewards: PUMP.rewards.map((row) => row.map((reward) => -reward)) };

test("a heading or a name is money only if a word for it is the head of its phrase", () => {
  const costs = ["maintenance cost", "Cost per week (£)", "cost_usd", "repairCost", "cost of lost output", "TOTALCOST"];
  const rewards = ["net profit", "Expected reward", "weekly_revenue", "profit or loss", "Payoff [EUR]"];
  const doubtful = [
    ...["revenue forgone", "Profit lost", "loss of income", "forfeited revenue", "lostProfit", "profit (lost)"],
    ...["costs avoided", "avoided cost", "reduction in cost", "negative reward", "utility charges", "revenue at risk"],
    ...["utility decrement", "income tax", "cost recovery", "expenses", "downtime", "-cost"],
  ];
  for (const words of costs) assertLoads(long(words));
  for (const words of rewards) assertLoads(long(words), EARNED);
  for (const words of doubtful) {
    const byState = `state,${words}\ngood,0\nworn,15\nfailed,200`;
    for (const files of [long(words), { ...MATRICES, [`${words}.csv`]: COSTS }]) {
      assertAsks(files);
      assertReaches(files);
    }
    assertAsks({ ...MATRICES, "amounts.csv": byState });
  }
  assertAsks(
    long("cost,lost revenue", () => ",5"),
    /lost revenue/,
  );
  for (const aside of ["cost code", "Cost center", "SD cost", "cost (s.e.)"])
    assertReaches(long(`cost,${aside}`, () => ",7"));
});

test("copies, cases and totals are not added unasked", () => {
  const dearer = String(COSTS).replace("300", "360");
  for (const name of ["costs - Copy", "costs_v2", "old costs", "costs 2024", "costs north", "pessimistic costs"]) {
    const files = { ...MATRICES, "costs.csv": COSTS, [`${name}.csv`]: dearer };
    assertAsks(files, /copies|cases/);
    assertReaches(files);
  }
  assertReaches({ ...MATRICES, "costs.csv": COSTS, "costs.txt": COSTS });
  assertReaches({ "model.csv": long("cost"), "upkeep costs.csv": COSTS });
  assertReaches({ "model.csv": long("cost"), "model (1).csv": long("cost") });
  assertReaches({ ...MATRICES, "run (1).csv": RUN, "costs.csv": COSTS });
  assertLoads(long("cost,parts cost,labour cost", (cost) => `,${cost / 4},${0.75 * cost}`));
  const cases = reached(long("cost (low),cost (high)", (cost) => `,${2 * cost}`));
  assert.deepEqual(
    cases.map((model) => model.rewards[0][1]),
    [-300, -600],
  );
  const parts = read({ ...MATRICES, "parts costs.csv": COSTS, "labour costs.csv": dearer });
  assert.equal(parts.model.rewards[0][1], -660);
});

test("amounts in two units are not added unasked", () => {
  const files = (one, other, price) => ({
    ...MATRICES,
    "state costs.csv": `state,${one}\ngood,0\nworn,15\nfailed,200`,
    "action costs.csv": `action,${other}\nrun,0\nservice,${price}`,
  });
  const expected = EXPECTED["in-thousands"].model;
  assertReaches(files("cost (£)", "cost (£k)", 2.5), expected);
  assertReaches(files("cost", "cost in thousands", 2.5), expected);
  assertReaches(files("cost_eur", "cost (€ million)", 0.0025), expected);
  assertReaches(files("cost per day", "cost per week", 17_500), expected);
  assertAsks(files("cost (USD)", "cost (€)", 2500), /currencies/);
  assertLoads(files("cost ($)", "cost (USD)", 2500), expected);
});

test("money and health are joined by a price, which is a parameter", () => {
  const health = "state,utility\ngood,0.9\nworn,0.6\nfailed,0";
  const both = [
    input("cost-and-utility", "ordinary"),
    long("cost,QALYs", (cost) => `,${cost ? 0.6 : 0.9}`),
    { ...MATRICES, "costs.csv": COSTS, "utilities.csv": health },
  ];
  for (const files of both) {
    const [model] = reached(files);
    assert.deepEqual([Object.keys(model.parameters), model.rewards[0][0]], [["price"], "0.9 * price"]);
  }
  const priced = read({ ...both[2], "inputs.csv": "parameter,value\nwtp,30000" }, "role:reward*wtp:utilities").model;
  assert.deepEqual([priced.parameters, priced.rewards[1]], [{ wtp: 30_000 }, ["-15 + 0.6 * wtp", "-300 + 0.6 * wtp"]]);
});

const saved = (change) => ({
  ...Object.fromEntries(Object.entries(MATRICES).map(([name, text]) => [name, csv(change(cells(text)))])),
  "costs.csv": COSTS,
});
const cells = (text) =>
  text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));

test("captions, checks and remarks around a matrix are no part of it", () => {
  const beside = (heading, cell) => (rows) => rows.map((row, x) => [...row, x ? cell : heading]);
  const changes = [
    ...[
      beside("Row sum", 1),
      beside("OK?", "TRUE"),
      beside("difference", 0),
      beside("Σ", "100%"),
      beside("notes", "agreed"),
    ],
    (rows) => [["", "", "State next week"], ...rows.map((row, x) => [x === 2 ? "State now" : "", ...row])],
    (rows) => [["From", "To"], ...rows],
    ([top, ...rows]) => [["to", ...top.slice(1)], ["from"], ...rows],
    (rows) => rows.map((row, x) => [x ? x - 1 : "", ...row]),
    (rows) => rows.map((row) => row.map((cell) => (cell === "0" ? "-1.1e-16" : cell))),
  ];
  for (const change of changes) assertLoads(saved(change));
  assertAsks(saved(beside("downtime", 7)), /“downtime” is no state/);
});

test("names match whatever stands between their words, but a sign is no such thing", () => {
  const renamed = (text, name) => String(text).replaceAll("worn", name);
  for (const name of ["VeryWorn", "very_worn", "Very – worn"]) {
    assertLoads({ ...saved((rows) => cells(renamed(csv(rows), "very worn"))), "costs.csv": renamed(COSTS, name) });
  }
  assert.deepEqual(read("from,to,rate\ns-1,A-,1\ns1,A,1").model.states, ["s-1", "A-", "s1", "A"]);
});

test("a wildcard stands for what no other row is about", () => {
  const { "model.csv": moves } = input("wildcard", "ordinary");
  for (const word of ["any", "ALL", "(any state)"])
    assertLoads({ "m.csv": String(moves).replace("*", word), "costs.csv": COSTS });
  assertLoads({
    ...MATRICES,
    "c.csv": "action,state,cost\nservice,*,300\nservice,failed,500\nrun,good,0\nrun,worn,15\nrun,failed,200",
  });
  assert.deepEqual(read("from,to,rate\na,b,1\n*,c,2").model.generators[0].flat(), [-3, 1, 2, 0, -2, 2, 0, 0, 0]);
});

test("mean times go by many headings, and are never offered as chances", () => {
  const expected = EXPECTED["mean-times"].model;
  const table = (heading) => `action,from,to,${heading}\nrun,good,worn,2\nrun,worn,failed,0.5`;
  for (const heading of ["MTBF", "Average years", "mean_sojourn", "Expected duration (y)"])
    assertLoads(table(heading), expected);
  for (const heading of ["years", "time to event"])
    assert.deepEqual(
      reached(table(heading)).map((model) => isLike(model, expected)),
      [true],
    );
  assertReaches(table("how long"), expected);
  assertLoads({ "run mean times.csv": ",good,worn,failed\ngood,,2,\nworn,,,0.5\nfailed,,," }, expected);
});

test("what is not supported is named for what it is", () => {
  const aged = String(input("by-age", "ordinary")["model.csv"]);
  for (const heading of ["Cycle", "year", "age_group"])
    refused(aged.replace("age", heading), /change with age or time.*Stages/);
  refused("from,to,p year 1,p year 2\na,a,1,1", /change with age or time/);
  refused(aged.replace("age", "site"), /differ under “site”/);
  refused({ "m.tra": "2 2\n0 1 1\n1 0 1" }, /PRISM/, "m.tra");
  const files = { ...MATRICES, "costs.csv": COSTS, "observations.csv": RUN };
  assertAsks(files, /observations/);
  assertReaches(files);
});

test("titles, headers and stacks are read as programs write them", () => {
  const [run, service] = Object.values(MATRICES).map(cells);
  const titled = (title, rows) => [[title, "", "", ""], ...rows];
  const stack = (headings) => [
    [...headings, ...run[0].slice(1)],
    ...run.slice(1).map((row) => ["run", ...row]),
    ...service.slice(1).map((row) => ["service", ...row]),
  ];
  const marked = [titled("## run", run), titled("## service", service)];
  const spaced = (rows) => rows.map(([label, ...rest]) => [label || "from", ...rest]);
  const moves = [
    csv([...marked[0], [], ...marked[1]]),
    csv(marked[0].map((row, x) => [...row, "", ...marked[1][x]])),
    csv([["Action: run"], ...spaced(run), [], ["Action: service"], ...spaced(service)], " "),
    csv(stack(["a", "s"])),
    csv(stack(["action", "state"]), " "),
  ];
  for (const text of moves) assertLoads({ "model.csv": text, "costs.csv": COSTS });
  const costs = (action) =>
    cells(String(COSTS)).flatMap((row, x) => (x ? [[row[0], action, row[action === "run" ? 1 : 2]]] : []));
  assertLoads({ ...MATRICES, "costs.csv": csv([["", "action", "cost"], ...costs("run"), ...costs("service")]) });
});

test("a heading of money names no state of a matrix without labels", () => {
  const bare = { "wait.csv": "0.9,0.1\n0,1", "fix.csv": "1,0\n1,0" };
  assertAsks({ ...bare, "costs.csv": "action,1,cost\nwait,1,0\nfix,2,500" }, /No label says/);
  const named = read({ ...bare, "costs.csv": "state,wait,fix\nlow income,1,0\nhigh income,2,500" });
  assert.deepEqual(named.model.states, ["low income", "high income"]);
});

test("the columns of a stack or of amounts may come in any order", () => {
  const rows = (action) =>
    cells(MATRICES[`${action}.csv`]).map((row, x) => (x ? [action, ...row] : ["action", "from", ...row.slice(1)]));
  const stack = [...rows("run"), ...rows("service").slice(1)];
  const reversed = (table) => csv(table.map((row) => row.toReversed()));
  assertLoads({ "model.csv": reversed(stack), "costs.csv": reversed(cells(String(COSTS))) });
  const { model } = read({ ...MATRICES, "costs.csv": "cost,action\n15.5,run\n300,service" });
  assert.deepEqual(model.rewards[0], [-15.5, -300]);
});

test("a slip in the first row is named, and is not taken for a header or for another name", () => {
  for (const costs of [
    "action,cost\nrun,n/a\nservice,300",
    "state,run,service\ngood,n/a,300\nworn,15,300\nfailed,200,500",
  ])
    refused({ ...MATRICES, "costs.csv": costs }, /line 2: “n\/a” in column 2 is not a number/, "costs.csv");
  refused(
    "action,from,a,b,reward\nrunn,a,1,0,1\nrun,b,0,1,2\nfix,a,1,0,3\nfix,b,1,0,4",
    /“runn” .* spelt almost like “run”/,
  );
  assert.equal(read("action,from,to,rate\nrun.,a,b,1\nrun,b,c,2").model.actions.length, 1);
});

test("numbered states are told from titles, from blocks beside them and from pandas' own numbers", () => {
  const numbered = { "run.csv": ",1,2\n1,0.9,0.1\n2,0,1", "fix.csv": ",1,2\n1,1,0\n2,1,0" };
  const titled = read("Estimated from 2019 data\nfrom 0 1\n0 0.9 0.1\n1 0 1").model;
  assert.deepEqual(titled.transitions.flat(2), [0.9, 0.1, 0, 1]);
  const beside = read("run,,,,rewards\nfrom,good,worn,,3\ngood,0.9,0.1,,10\nworn,0,1,,").model;
  assert.deepEqual(beside.rewards.flat(), [3, 10]);
  const byAction = read({ ...numbered, "rewards.csv": ",0,1\nrun,3,10\nfix,-8,-1" }).model;
  assert.deepEqual(byAction.rewards.flat(), [3, -8, 10, -1]);
  assertAsks({ ...numbered, "rewards.csv": ",0,1\n0,3,-8\n1,10,-1" }, /No label says/);
});
