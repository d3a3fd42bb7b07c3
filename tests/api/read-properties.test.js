/** Random models, written in each form and read back, whole and damaged. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { csv, read } from "./read-support.js";
import { api, seeded, times } from "./support.js";

const pick = (random, options) => options[Math.floor(random() * options.length)];

function shuffled(random, count) {
  const keys = times(count, random);
  return times(count, (index) => index).sort((i, j) => keys[i] - keys[j]);
}

function randomModel(random) {
  const [size, count] = [pick(random, [1, 2, 2, 3, 4, 7]), pick(random, [1, 2, 3])];
  const row = () => {
    const weights = times(size, () => (random() < 0.5 ? 0 : random()));
    weights[Math.floor(random() * size)] += 0.1;
    const sum = weights.reduce((total, weight) => total + weight);
    return weights.map((weight) => weight / sum);
  };
  const prefix = pick(random, ["s", "état-", ""]);
  const reward = () => pick(random, [0, 1, Math.round(9 * random()) + 1, (random() - 0.5) * 1e4, random() * 1e-9]);
  return {
    kind: "matrices",
    transitions: times(count, () => times(size, row)),
    rewards: times(size, () => times(count, reward)),
    states: times(size, (x) => `${prefix}${x}`),
    actions: times(count, (a) => `act${a}`),
  };
}

/** Writes rows with some delimiter, decimal mark, quoting and line end. */
function table(random, rows) {
  const [delimiter, mark] = pick(random, [",.", ";,", "\t.", "\t,", " .", "|."]);
  const quote = pick(random, ["", '"']);
  const cell = (value) => (typeof value === "number" ? String(value).replace(".", mark) : quote + value + quote);
  const text = csv(
    rows.map((row) => row.map(cell)),
    delimiter,
  );
  return text.replaceAll("\n", pick(random, ["\n", "\r\n", "\n\n"]));
}

const WRITERS = {
  json: (model) => ({ "model.json": JSON.stringify(model, null, 1) }),
  long({ transitions, rewards, states, actions }, random) {
    const rows = [["action", "from", "to", "probability", "reward"]];
    actions.forEach((action, a) => {
      states.forEach((from, x) => {
        rows.push(...states.map((to, y) => [action, from, to, transitions[a][x][y], rewards[x][a]]));
      });
    });
    const order = shuffled(random, 5);
    return {
      "model.csv": table(
        random,
        rows.map((row) => order.map((column) => row[column])),
      ),
    };
  },
  matrices({ transitions, rewards, states, actions }, random) {
    const labelled = (entries, names, first) => {
      const columns = shuffled(random, names.length);
      const rows = first ? states.map((_, x) => x) : shuffled(random, states.length);
      const body = rows.map((x) => [states[x], ...columns.map((y) => entries[x][y])]);
      return table(random, [["state", ...columns.map((y) => names[y])], ...body]);
    };
    const files = actions.map((action, a) => [`${action}.csv`, labelled(transitions[a], states, a === 0)]);
    return { ...Object.fromEntries(files), "rewards.csv": labelled(rewards, actions) };
  },
  cassandra({ transitions, rewards, states, actions }, random) {
    const lines = [`actions: ${actions.join(" ")}`, `states: ${states[0] === "0" ? states.length : states.join(" ")}`];
    lines.push("T: * uniform", "R: * : * : * 99");
    actions.forEach((action, a) => {
      states.forEach((state, x) => {
        const key = `${pick(random, [action, a])} : ${pick(random, [state, x])}`;
        const entries = transitions[a][x].map((p, y) => `T: ${key} : ${y} ${p}`);
        lines.push(...pick(random, [entries, [`T: ${key}`, ...transitions[a][x]]]), `R: ${key} : * ${rewards[x][a]}`);
      });
    });
    return { "model.mdp": lines.join(pick(random, [" ", "\n", " # so\r\n"])) };
  },
};

for (const [form, write] of Object.entries(WRITERS)) {
  test(`a model written as ${form} reads back the same`, () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = seeded(seed);
      const model = randomModel(random);
      const files = write(model, random);
      assert.deepEqual(read(files).model, model, JSON.stringify(files));
    }
  });

  test(`damaged ${form} gives an error for a file, or a model that solves`, () => {
    const outcomes = { read: 0, refused: 0 };
    for (let seed = 0; seed < 1000; seed++) {
      const random = seeded(seed);
      const files = write(randomModel(random), random);
      const name = pick(random, Object.keys(files));
      const bytes = [...Buffer.from(files[name])];
      for (let edits = 1 + 3 * random(); edits >= 1; edits--) {
        const byte = pick(random, [256 * random(), pick(random, Buffer.from('"\n,;:*-e09 []%/'))]);
        bytes.splice(bytes.length * random(), pick(random, [0, 1, 1, 9]), ...pick(random, [[], [byte]]));
      }
      let model;
      try {
        model = read({ ...files, [name]: Uint8Array.from(bytes) }).model;
      } catch (error) {
        assert.ok(error.field in files, `seed ${seed}: ${error}`);
        outcomes.refused++;
        continue;
      }
      assert.ok(api.solve({ model, discount: 0.5, observationCost: 1, maxWait: 2 }).converged);
      outcomes.read++;
    }
    assert.ok(outcomes.read > 10 && outcomes.refused > 10, JSON.stringify(outcomes));
  });
}
