/** Random models with slow and fast hazards, in every layout: whole, transposed, and with something missing. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { workbook } from "../../www/editor/workbook.js";
import { csv, read } from "./read-support.js";
import { seeded, times } from "./support.js";

const pick = (random, options) => options[Math.floor(random() * options.length)];
const sum = (row) => row.reduce((total, p) => total + p, 0);

function randomModel(random) {
  const [size, count] = [pick(random, [2, 2, 3, 4, 6]), pick(random, [1, 2, 3])];
  const row = (x) => {
    const hazard = () => Number((1e-6 * 5e5 ** random()).toPrecision(pick(random, [1, 3])));
    const entries = times(size, () => 0);
    for (const y of entries.keys()) {
      const p = y === x || random() < 0.4 ? 0 : hazard();
      if (sum(entries) + p <= 0.9) entries[y] = p;
    }
    return entries.with(x, Number((1 - sum(entries)).toFixed(10)));
  };
  const numbered = random() < 0.3;
  return {
    transitions: times(count, () => times(size, row)),
    rewards: times(size, () => times(count, () => Math.round(2000 * random() - 1000) / 4)),
    states: ["good", "worn", "poor", "bad", "down", "lost"]
      .slice(0, size)
      .map((name, x) => (numbered ? `${x + 1}` : name)),
    actions: ["run", "mend", "renew"].slice(0, count),
  };
}

/** A writer is given, for each action, its rows as [state, entries]. A missing entry is 0. */
const tablesOf = ({ transitions, states }) => transitions.map((matrix) => matrix.map((row, x) => [states[x], row]));

const labelled = ({ states }, rows, corner = "") => [
  [corner, ...states],
  ...rows.map(([state, row]) => [state, ...row]),
];
const byState = ({ states, actions, rewards }) => [
  ["state", ...actions],
  ...rewards.map((row, x) => [states[x], ...row]),
];
const withRewards = (model, files) => ({ ...files, "rewards.csv": csv(byState(model)) });
const plain = (model) => ({ "rewards.csv": csv(model.rewards) });
const each = (model, tables, write) =>
  Object.fromEntries(tables.map((rows, a) => [`${model.actions[a]}.csv`, write(rows)]));
const outcomes = ({ states, actions }, tables) =>
  tables.flatMap((rows, a) =>
    rows.flatMap(([from, row]) => row.map((p, y) => [actions[a], from, states[y], p]).filter((line) => line[3])),
  );
const reward = ({ states, actions, rewards }, action, state) => rewards[states.indexOf(state)][actions.indexOf(action)];
const fixed = (row) => row.map((p) => p.toFixed(10)).join("  ");

/** The layouts that do not name the states. */
const UNNAMED = ["bare", "NumPy", "nested lists", "MATLAB", "R"];
const LAYOUTS = {
  bare: (model, tables) => ({ ...each(model, tables, (rows) => csv(rows.map(([, row]) => row))), ...plain(model) }),
  NumPy: (model, tables) => ({
    "P.txt": `[${tables.map((rows) => `[${rows.map(([, row]) => `[${row.join(" ")}]`).join("\n  ")}]`).join("\n\n ")}]`,
    ...plain(model),
  }),
  "nested lists": (model, tables) => ({
    ...each(model, tables, (rows) => `\`\`\`\n${JSON.stringify(rows.map(([, row]) => row))}\n\`\`\``),
    "rewards.txt": JSON.stringify(model.rewards),
  }),
  MATLAB: (model, tables) => ({
    "P.txt": tables
      .map((rows, a) => `P(:,:,${a + 1}) =\n\n${rows.map(([, row]) => fixed(row)).join("\n")}\n\n`)
      .join(""),
    ...plain(model),
  }),
  R: (model, tables) => ({
    ...each(model, tables, (rows) =>
      csv(
        [
          ["", ...model.states.map((_, y) => `[,${y + 1}]`)],
          ...rows.map(([state, row]) => [`[${model.states.indexOf(state) + 1},]`, fixed(row)]),
        ],
        " ",
      ),
    ),
    ...plain(model),
  }),
  matrices: (model, tables) =>
    withRewards(
      model,
      each(model, tables, (rows) => csv(labelled(model, rows))),
    ),
  "dashes and percent": (model, tables) => {
    const percent = (rows) =>
      rows.map(([state, row]) => [state, row.map((p) => (p ? Number((100 * p).toFixed(9)) : "-"))]);
    return withRewards(
      model,
      each(model, tables, (rows) =>
        csv(labelled(model, percent(rows), "from"), ";")
          .replaceAll(".", ",")
          .replace(/,\d{3}\b/g, "$&0"),
      ),
    );
  },
  Markdown: (model, tables) => {
    const lines = (rows) => labelled(model, rows).map((row) => `| ${row.join(" | ")} |`);
    const table = (rows, a) => [
      `## ${model.actions[a]}`,
      "",
      ...lines(rows).toSpliced(1, 0, "|---".repeat(model.states.length + 1)),
      "",
    ];
    return withRewards(model, { [`${model.actions[0]}.md`]: tables.flatMap(table).join("\n") });
  },
  blocks: (model, tables) => ({
    "model.csv": csv([
      ...tables.flatMap((rows, a) => [[model.actions[a]], ...labelled(model, rows), []]),
      ["Rewards"],
      ...byState(model),
    ]),
  }),
  "stacked, with rewards beside": (model, tables) => ({
    "model.csv": csv([
      ["action", "state", ...model.states, "reward"],
      ...tables.flatMap((rows, a) =>
        rows.map(([state, row]) => [model.actions[a], state, ...row, reward(model, model.actions[a], state)]),
      ),
    ]),
  }),
  "long, with rewards": (model, tables) => ({
    "model.csv": csv([
      ["strategy", "from", "to", "prob", "payoff"],
      ...outcomes(model, tables).map((line) => [...line, reward(model, ...line)]),
    ]),
  }),
  "long, with long rewards": (model, tables) => ({
    "moves.csv": csv([["action", "from", "to", "probability"], ...outcomes(model, tables)]),
    "rewards.csv": csv([
      ["state", "action", "reward"],
      ...model.states.flatMap((x) => model.actions.map((a) => [x, a, reward(model, a, x)])),
    ]),
  }),
  "matrices of rewards": (model, tables) => ({
    ...each(model, tables, (rows) => csv(labelled(model, rows))),
    ...Object.fromEntries(
      model.actions.map((action) => [
        `reward_${action}.csv`,
        csv(
          labelled(
            model,
            model.states.map((x) => [x, model.states.map(() => reward(model, action, x))]),
          ),
        ),
      ]),
    ),
  }),
  "costs with actions as rows": (model, tables) => ({
    ...each(model, tables, (rows) => csv(labelled(model, rows, "state"), "\t")),
    "costs.csv": csv([
      ["action", ...model.states],
      ...model.actions.map((a) => [a, ...model.states.map((x) => -reward(model, a, x))]),
    ]),
  }),
  "captions, checks and remarks": (model, tables) => {
    const around = (rows) => [
      ["", "", "To"],
      ...labelled(model, rows).map((row, x) => [
        x === 1 ? "From" : "",
        ...row,
        ...(x ? [1, "agreed"] : ["check", "note"]),
      ]),
    ];
    return withRewards(
      model,
      each(model, tables, (rows) => csv(around(rows))),
    );
  },
  "side by side": (model, tables) => {
    const blocks = [
      ...tables.map((rows, a) => [[model.actions[a]], ...labelled(model, rows)]),
      [["Rewards"], ...byState(model)],
    ];
    const cells = (block, line) => times(Math.max(model.states.length, 3) + 2, (column) => block[line]?.[column] ?? "");
    return {
      "model.csv": csv(times(model.states.length + 2, (line) => blocks.flatMap((block) => cells(block, line)))),
    };
  },
  workbook: async (model, tables) => {
    const sheets = [...tables.map((rows, a) => [model.actions[a], labelled(model, rows)]), ["rewards", byState(model)]];
    return { "model.xlsx": await workbook(sheets).arrayBuffer() };
  },
  JSON: (model, tables) => ({
    "model.json": JSON.stringify({ ...model, transitions: tables.map((rows) => rows.map(([, row]) => row)) }),
  }),
  Cassandra: (model, tables) => {
    const index = (state) => `s${state}`;
    const moves = outcomes(model, tables).map(([a, x, y, p]) => `T: ${a} : ${index(x)} : ${index(y)} : ${p}`);
    const earned = model.actions.flatMap((a) =>
      model.states.map((x) => `R: ${a} : ${index(x)} : * ${reward(model, a, x)}`),
    );
    return {
      "model.mdp": [
        `states: ${model.states.map(index).join(" ")}`,
        `actions: ${model.actions.join(" ")}`,
        ...moves,
        ...earned,
      ].join("\n"),
    };
  },
};

/** Whether a reading is the model, with its states matched by name where the layout has names. */
function isSame(found, model, layout) {
  const named = !UNNAMED.includes(layout) && layout !== "Cassandra";
  const order = model.states.map((state, x) => (named ? found.states.indexOf(state) : x));
  const near = (one, other) => Math.abs(one - other) <= 1e-12 * Math.abs(other);
  return (
    found.states.length === model.states.length &&
    (named ? String(found.actions) === String(model.actions) : found.actions.length === model.actions.length) &&
    !order.includes(-1) &&
    model.transitions.every((matrix, a) =>
      matrix.every(
        (row, x) =>
          near(found.rewards[order[x]][a], model.rewards[x][a]) &&
          row.every((p, y) => near(found.transitions[a][order[x]][order[y]], p)),
      ),
    )
  );
}

const decimals = (p) => p.toFixed(12).replace(/0+$/, "").length - 2;

/** A long table cannot show that it lacks a state which nothing leads to. */
const isMet = (tables, rows, x) => tables.length > 1 || rows.some(([, row]) => row[x]);

/** Each damages the tables in place, and says whether that leaves any trace. */
const DAMAGES = {
  transposed(tables, random) {
    const some = random() < 0.5 ? tables : [pick(random, tables)];
    for (const rows of some) {
      const columns = rows.map((_, y) => rows.map(([, row]) => row[y]));
      rows.forEach((row, x) => {
        row[1] = columns[x];
      });
    }
    return some.flat().some(([, row]) => Math.abs(sum(row) - 1) > 1e-12);
  },
  "without a row"(tables, random) {
    const rows = pick(random, tables);
    const x = Math.floor(random() * rows.length);
    rows.splice(x, 1);
    return isMet(tables, rows, x);
  },
  "without an entry"(tables, random) {
    const rows = pick(random, tables);
    const x = Math.floor(random() * rows.length);
    const y = pick(
      random,
      [...rows.keys()].filter((y) => rows[x][1][y]),
    );
    const [gap, row] = [rows[x][1][y], rows[x][1].with(y, 0)];
    rows[x][1] = row;
    const rounding = (row.filter(Boolean).length * 0.5) / 10 ** Math.max(...row.map(decimals));
    if (!sum(row) && !isMet(tables, rows, x)) return false;
    return gap > 0.01 || (gap >= (sum(row) - row[x]) / 10 && gap >= rounding);
  },
};

for (const [layout, write] of Object.entries(LAYOUTS)) {
  test(`a model written as ${layout} reads back the same, and when damaged as no other`, async () => {
    let questions = 0;
    for (let seed = 1; seed <= Number(process.env.SEEDS ?? 60); seed++) {
      const random = seeded(seed);
      const model = randomModel(random);
      const whole = await write(model, tablesOf(model));
      assert.ok(isSame(read(whole).model, model, layout), `seed ${seed}: ${JSON.stringify(whole)}`);
      for (const [way, damage] of Object.entries(DAMAGES)) {
        const tables = tablesOf(model);
        if (!damage(tables, random)) continue;
        const files = await write(model, tables);
        let found;
        try {
          found = read(files).model;
        } catch (error) {
          assert.ok(error.field in files, String(error));
          questions++;
          continue;
        }
        assert.ok(isSame(found, model, layout), `seed ${seed}, ${way}: ${JSON.stringify(files)}`);
      }
    }
    assert.ok(questions > 100, `${questions} questions`);
  });
}
