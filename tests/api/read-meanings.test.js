/** Tables that have one meaning are read, and those that have two are asked about. `cargo test` reads those in `inputs/`. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { asked, assertNoted, input, offered, read, refused } from "./read-support.js";
import { api, assertClose, assertRefused } from "./support.js";

/** A model in a line: its states, then each action with its matrix and its rewards. */
function summary({ model }) {
  const [matrices, rewards] = [model.transitions ?? model.generators, model.rewards ?? model.rewardRates];
  const text = (numbers) => numbers.map((number) => Number(number.toPrecision(12))).join(" ");
  const each = model.actions.map(
    (name, a) => `${name}: ${matrices[a].map(text).join(", ")} earns ${text(rewards.map((row) => row[a]))}`,
  );
  return [model.states.join(" "), ...each].join(" | ");
}

const [WEARS, RENEWS] = ["0.9 0.1, 0 1", "1 0, 1 0"];
const PUMP = `good worn | run: ${WEARS} earns 9 2 | fix: ${RENEWS} earns -5 -5`;

const TWO = { "run.csv": ",good,worn\ngood,0.9,0.1\nworn,0,1", "fix.csv": ",good,worn\ngood,1,0\nworn,1,0" };
const rewards = (tables, ...fixes) => read({ ...TWO, ...tables }, ...fixes).model.rewards.flat();
const LONG = "run,good,good,0.9,10\nrun,good,worn,0.1,0\nrun,worn,worn,1,2\nfix,good,good,1,-5\nfix,worn,good,1,-5";

test("a question names its file, its line and its row, as data too", () => {
  const { file, line, field, message, fixes } = asked(input("missing-exit"), "row-sum", ["rest:run:worn"]);
  assert.deepEqual([file, line, field, fixes[0].label], ["m.csv", 2, "m.csv", "Send what is missing to “worn”"]);
  assert.match(message, /row “good” sums to 0.995/);
  assert.match(asked(input("missing-row"), "missing-row", ["absorbing:1"]).message, /state “1” has no row/);
  assert.match(asked(input("log"), "log", []).message, /log of observations.*count the moves/);
  refused('<?xml version="1.0"?>\n<pomdpx version="1.0"></pomdpx>', /This is POMDPX/);
});

test("a reading says what each table became, and has its notes as data", () => {
  const { tables, notes, details } = read(input("rewards-and-costs"));
  assert.deepEqual(
    tables.map(({ file, role, actions }) => `${file} ${role} ${actions}`),
    ["fix.csv transitions fix", "run.csv transitions run", "costs.csv costs run,fix", "rewards.csv rewards fix,run"],
  );
  assert.deepEqual(
    details.map((note) => note.message),
    notes,
  );
  assert.deepEqual(
    read(input("blocks")).tables.map((table) => table.line),
    [1, 6],
  );
  const [{ kind, file, line }] = read(`Pump\n${TWO["run.csv"]}`).details;
  assert.deepEqual([kind, file, line], ["skipped", "model.csv", 1]);
});

test("options are checked, and a fix that answers nothing is noted", () => {
  assertRefused(() => api.readModel([{ name: "a", bytes: "1" }], { fix: ["counts"] }), "options.fix");
  assertRefused(() => api.readModel([{ name: "a", bytes: "1" }], { fixes: "counts" }), "options.fixes");
  assertNoted(read(TWO, "transpose:wait"), /“transpose:wait” answers no question/);
});

test("a row is rescaled only if rounding or its other exits explain the gap", () => {
  const row = (first) => `${first}\n0.5,0.5,0,0\n0.5,0,0.5,0\n0.5,0,0,0.5`;
  for (const first of ["0.97,0.01,0.01,0", "0.9,0.095,0,0", "0.98,0.03,0,0", "1,0.005,0,0"]) {
    assertNoted(read(row(first)), /rescaled/);
  }
  for (const first of ["0.970,0.010,0.010,0", "0.99,0.005,0,0", "0.999999,0,0,0", "0.98,0.01,0,0"]) {
    assert.throws(() => read(row(first)), { kind: "row-sum", line: 1 }, first);
  }
  const withdrawn = ",A,B,D\nA,0.85,0.05,0.01\nB,0.1,0.7,0.1\nD,0,0,1";
  asked(withdrawn, "row-sum", ["rescale:model"]);
  assertClose(read(withdrawn, "rescale").model.transitions[0][1], [1 / 9, 7 / 9, 1 / 9], 1e-15);
});

test("a transposed matrix is asked about however small its gap, with those that fit both ways", () => {
  asked("0.999999999,0\n1e-9,1", "transposed", ["transpose:model"]);
  asked("99.5,0\n0.5,100", "transposed", ["transpose:model"]);
  asked("-0.1,0.1001\n0.1,-0.1001", "transposed", ["transpose:model", "rescale:model"]);
  const files = {
    "turn.csv": "0,0,1\n1,0,0\n0,1,0",
    "wear.csv": "0.9,0,0\n0.1,1,0\n0,0,1",
    "reward_turn.csv": "0,0,3\n1,0,0\n0,2,0",
  };
  asked(files, "transposed", ["transpose", "transpose:wear"]);
  const { transitions, rewards } = read(files, "transpose").model;
  assert.deepEqual(
    [transitions[0][0], rewards.map((row) => row[0])],
    [
      [0, 1, 0],
      [1, 2, 3],
    ],
  );
  const swapped = "action,from,to,p,reward\ngo,a,a,0.75,4\ngo,b,a,0.25,8\ngo,b,b,1,1";
  assert.equal(summary(read(swapped, "transpose:go")), "a b | go: 0.75 0.25, 0 1 earns 5 1");
});

test("an action that is ruled out is never chosen there", () => {
  const { model } = read(input("unavailable-action"), "forbid:fix");
  const { action } = api.solve({ model, discount: 0.99, observationCost: 5, maxWait: 50 });
  assert.deepEqual(action[0], [0, 1]);
  const dead = "action,from,to,p,cost\nrun,up,dead,1,0\nrun,dead,dead,1,7\nfix,up,up,1,1";
  asked(dead, "missing-row", ["absorbing:dead"]);
  assert.deepEqual(read(dead, "absorbing:dead").model.rewards[1], [-7, -7]);
});

test("rewards are read in every layout", () => {
  const layouts = [
    { "rewards.csv": "action,good,worn\nfix,-5,-5\nrun,9,2" },
    { "rewards.csv": "action,state,value\nrun,good,9\nrun,worn,2\nfix,good,-5\nfix,worn,-5" },
    {
      "r.csv":
        "action,from,to,reward\nrun,good,good,10\nrun,good,worn,0\nrun,worn,worn,2\nfix,good,good,-5\nfix,worn,good,-5",
    },
    { "money.csv": "state,run profit,fix cost\nworn,2,5\ngood,9,5" },
    { "rewards.csv": "state,run,fix,why\ngood,9,-5,new\nworn,2,-5," },
    { "rewards.csv": "run,fix\n9,-5\n\n# and then\n2,-5" },
    { "run payoff.csv": "9\n2", "fix_cost.csv": "5\n5" },
    { "utility.csv": "good,worn\n9,2", "costs.csv": "state,fix\ngood,14\nworn,7" },
    { "rewards.csv": "state,reward,cost\ngood,10,1\nworn,4,2", "costs.csv": ",run,fix\ngood,-,14\nworn,–,7" },
    { "rewards.csv": "run\n,good,worn\ngood,10,0\nworn,0,2\n\nfix\n,good,worn\ngood,-5,-5\nworn,-5,-5" },
    { "rewards.csv": "action,from,good,worn\nrun,good,10,0\n,worn,0,2\nfix,good,-5,-5\n,worn,-5,-5" },
    { "rewards.txt": "np.array([[9., -5.],\n  [2., -5.]])" },
  ];
  for (const tables of layouts) assert.deepEqual(rewards(tables), [9, -5, 2, -5], JSON.stringify(tables));
  assert.deepEqual(rewards({ "costs.csv": "fix,run\n500,0" }), [0, -500, 0, -500]);
  assert.deepEqual(rewards({ "our costs.csv": "state,cost\n1,0\n2,50" }), [0, 0, -50, -50]);
  assert.deepEqual(rewards({ "costs.csv": "fix,500\nrun,0" }), [0, -500, 0, -500]);
});

test("rewards with two meanings, or with a gap, are asked about", () => {
  const unnamed = { "R.csv": "state,run,fix\ngood,9,-5\nworn,2,-5" };
  asked({ ...TWO, ...unnamed }, "meaning", ["rewards:R", "costs:R", "skip:R"]);
  assert.deepEqual(rewards(unnamed, "costs:R"), [-9, 5, -2, 5]);
  const own = { "R_run.csv": ",good,worn\ngood,10,0\nworn,0,2" };
  asked({ ...TWO, ...own }, "meaning", ["rewards:R_run", "costs:R_run", "matrix:R_run", "skip:R_run"]);
  assert.deepEqual(rewards(own, "rewards:R_run"), [9, 0, 2, 0]);
  const short = { "costs.csv": "state,cost\nworn,7" };
  asked({ ...TWO, ...short }, "missing-row", ["zeros:costs"]);
  assert.deepEqual(rewards(short, "zeros:costs"), [0, 0, -7, -7]);
  const marked = { "costs.csv": 'state,cost\ngood,500\nworn,"1,200"' };
  asked({ ...TWO, ...marked }, "separator", ["thousands", "decimals"]);
  assert.deepEqual([rewards(marked, "thousands")[2], rewards(marked, "decimals")[2]], [-1200, -1.2]);
  assert.equal(rewards({ "costs.csv": 'state,cost\ngood,£500\nworn,"£1,200"' })[2], -1200);
  const three = { "run.csv": "1,0,0\n1,0,0\n1,0,0", "fix.csv": "0,1,0\n0,1,0\n0,1,0" };
  asked({ ...three, "costs.csv": "3\n8" }, "meaning", ["by-action:costs"]);
  assert.deepEqual(read({ ...three, "costs.csv": "3\n8" }, "by-action:costs").model.rewards[2], [-3, -8]);
  assert.deepEqual(read({ ...three, "costs.csv": "3,4,5\n8,9,9" }).model.rewards[1], [-4, -9]);
});

test("the likelier of two readings is kept, and its note offers the other", () => {
  const cases = [
    [input("cost-typed-once"), "typed-once", ({ rewards }) => rewards.flat(), [-100, -200]],
    [input("numbered-states"), "no-labels:costs", ({ rewards }) => rewards[2], [-3, -900]],
    [input("numbered-actions"), "listed-order:action", ({ rewards }) => rewards[0], [9, -5]],
    [input("cost-in-action-name"), "costs:low_cost_repair", ({ actions }) => actions, ["full_repair", "wait"]],
    [input("terminated"), "skip:terminated", ({ states }) => states, ["0", "1"]],
    [{ ...TWO, "rewards.csv": "1,0\n0,1" }, "matrix:rewards", ({ actions }) => actions, ["run", "fix", "rewards"]],
    [{ ...TWO, "rewards.csv": "1,2\n3,4" }, "by-action:rewards", ({ rewards }) => rewards.flat(), [1, 3, 2, 4]],
    [{ "P_run.csv": "1", "P_fix.csv": "1" }, "full-names", ({ actions }) => actions, ["P_run", "P_fix"]],
  ];
  for (const [files, fix, part, expected] of cases) {
    assert.ok(offered(read(files)).includes(fix), `${fix} is not among ${offered(read(files))}`);
    assert.notDeepEqual(part(read(files).model), expected, fix);
    assert.deepEqual(part(read(files, fix).model), expected, fix);
  }
});

test("a long table's columns go by many headings, or are asked about", () => {
  const headers = [
    "idaction,idstatefrom,idstateto,probability,reward",
    "decision,start.state,end.state,prob,profit",
    "a,s,s',p,r",
    "Strategy,Source,Target,Pr,Utility (QALY)",
  ];
  for (const header of headers) assert.equal(summary(read(`${header}\n${LONG}`)), PUMP, header);
  asked(`regime,from,to,p,reward\n${LONG}`, "repeated", ["action:regime"]);
  assert.equal(summary(read(`regime,from,to,p,reward\n${LONG}`, "action:regime")), PUMP);
  const tallies = "from,to,n\na,a,3\na,b,1\nb,b,2";
  asked(tallies, "meaning", ["probability:n", "rate:n"]);
  asked(tallies, "counts", ["counts"], "probability:n");
  assert.deepEqual(read(tallies, "probability:n", "counts").model.transitions[0][0], [0.75, 0.25]);
  const twice = "from,to,p,parts cost,labour cost\na,a,1,2,3";
  asked(twice, "meaning", ["costs:parts cost", "costs:labour cost", "add"]);
  assert.deepEqual([read(twice, "add").model.rewards, read(twice, "costs:parts cost").model.rewards], [[[-5]], [[-2]]]);
  const merged = "action,from,to,p\nrun,a,a,0.5\n,,b,0.5\n,b,b,1";
  asked(merged, "name", ["fill-down"]);
  assert.equal(summary(read(merged, "fill-down")), "a b | run: 0.5 0.5, 0 1 earns 0 0");
  assert.deepEqual(read('action, from, to, p\nrun, "a, b", "a, b", 1').model.states, ["a, b"]);
});

test("names that differ only in their form are one, unless each has rows of its own", () => {
  assert.deepEqual(read("from,to,p\nFrom_a,To_b,1\nFrom_b,To_b,1").model.states, ["a", "b"]);
  assert.deepEqual(read("from,to,p\nAA,Aa,1\nAa,aa,1\naa,aa,1").model.states, ["AA", "Aa", "aa"]);
  assert.deepEqual(read("from,to,rate\nAA,Aa,1\nAa,aa,1").model.states, ["AA", "Aa", "aa"]);
  for (const name of ["hỏng", "정상", "ломается й"]) {
    const [whole, apart] = [name.normalize("NFC"), name.normalize("NFD")];
    const { model } = read({ [`${apart}.csv`]: `,${whole}\n${apart},1`, "costs.csv": `,${whole}\n${whole},2` });
    assert.deepEqual([model.states, model.actions], [[whole], [whole]]);
  }
});

test("what the files' names share is kept where the rewards use it", () => {
  const files = { "pump_on.csv": "1", "pump_off.csv": "1" };
  const actions = (header) => read({ ...files, "pump_rewards.csv": `${header}\n3,4` }).model.actions;
  assert.deepEqual(
    [actions("pump_on,pump_off"), actions("on,off")],
    [
      ["pump_on", "pump_off"],
      ["on", "off"],
    ],
  );
  assert.deepEqual(read({ "action_1.csv": "1", "action_2.csv": "1" }).model.actions, ["action_1", "action_2"]);
});

test("a stack of matrices may have a row of totals, and an action may sound like a reward", () => {
  const stack = "action,from,good,worn\nrun,good,0.9,0.1\nRun,worn,0,1\nfix,good,1,0\n,worn,1,0\nTotal,,2.9,1.1";
  assert.equal(summary(read(stack)), `good worn | run: ${WEARS} earns 0 0 | fix: ${RENEWS} earns 0 0`);
  assert.deepEqual(read({ ...TWO, "utility.csv": TWO["run.csv"] }).model.actions, ["run", "fix", "utility"]);
  assert.deepEqual(read("S,I,R\n0.9,0.1,0\n0,0.5,0.5\n0,0,1").model.states, ["S", "I", "R"]);
});

test("rewards whose rows sum to 1 are no matrix, if their labels or the other actions say so", () => {
  const numbered = { "a.csv": "state,0,1\n0,0.75,0.25\n1,0,1" };
  for (const corner of ["state", "condition"]) {
    const { model } = read({ ...numbered, "weekly rewards.csv": `${corner},value\n0,1\n1,0` });
    assert.deepEqual([model.actions, model.rewards], [["a"], [[1], [0]]]);
  }
  const bare = { "keep.csv": "1,0\n0.2,0.8", "profit share.csv": "0.2,0.8\n1,0" };
  assert.deepEqual(read({ ...bare, "R_reward.csv": "low,1,1\nhigh,0,0" }).model.rewards.flat(), [1, 1, 0, 0]);
});

test("states that are called like actions, and named only by the rewards, are asked about", () => {
  const files = { "low.csv": "1,0\n0,1", "mid.csv": "0,1\n0,1", "top.csv": "1,0\n1,0" };
  files["costs.csv"] = "low,1,2,3\nmid,4,5,6";
  asked(files, "meaning", ["by-state:costs"]);
  assert.deepEqual(read(files, "by-state").model.rewards.flat(), [-1, -2, -3, -4, -5, -6]);
});

test("a long table's decimal commas settle those of the rewards, whatever it is called", () => {
  const files = { "cost model.csv": "action;from;to;p\nup;a;a;1\nup;b;a;0,25\nup;b;b;0,75" };
  assert.deepEqual(read({ ...files, "reward.txt": "reward\n-155\n-196,75" }).model.rewards.flat(), [-155, -196.75]);
});

test("a cost that names no action, but looks like the price of one, is asked about", () => {
  const flat = { "costs.csv": "state,repair cost\ngood,500\nworn,500" };
  asked({ ...TWO, ...flat }, "meaning", ["only:run:costs", "only:fix:costs", "all-actions:costs"]);
  assert.deepEqual(rewards(flat, "only:fix:costs"), [0, -500, 0, -500]);
  assert.deepEqual(rewards(flat, "all-actions"), [-500, -500, -500, -500]);
  asked({ ...TWO, "fixup cost.csv": "good,1\nworn,9" }, "meaning", ["only:fix:fixup cost", "all-actions:fixup cost"]);
  const running = read({ ...TWO, "costs.csv": "state,running cost\ngood,1\nworn,9" });
  assert.deepEqual(running.model.rewards.flat(), [-1, -1, -9, -9]);
  assert.deepEqual(offered(running), ["only:run:costs", "only:fix:costs"]);
});

test("a profit may be net of the cost beside it, and revenue is not", () => {
  const long = (headings, cells) => `action,from,to,probability,${headings}\nrun,a,a,1,${cells}`;
  const earned = (...given) => read(...given).model.rewards[0][0];
  assert.equal(earned(long("revenue,cost", "100,30")), 70);
  const net = long("cost,profit", "30,70");
  asked(net, "meaning", ["skip:cost", "subtract"]);
  assert.deepEqual([earned(net, "skip:cost"), earned(net, "subtract")], [70, 40]);
  const wide = { "rewards.csv": "state,cost,profit\ngood,30,70\nworn,1,2" };
  asked({ ...TWO, ...wide }, "meaning", ["skip:cost", "subtract"]);
  assert.deepEqual([rewards(wide, "skip:cost")[0], rewards(wide, "subtract")[0]], [70, 40]);
});

test("costs may come in parts, or with their sign already", () => {
  const parts = { "costs.csv": "state,labour cost,parts cost\ngood,1,2\nworn,3,4" };
  asked({ ...TWO, ...parts }, "meaning", ["costs:labour cost", "costs:parts cost", "add"]);
  assert.deepEqual(rewards(parts, "add"), [-3, -3, -7, -7]);
  const stray = { ...TWO, "costs.csv": "state,run cost,fix cost,inspection cost\ngood,1,2,3\nworn,4,5,6" };
  refused(stray, /column “inspection cost”/, "costs.csv");
  const signed = { "costs.csv": "state,run,fix\ngood,0,-500\nworn,-100,-500" };
  assert.deepEqual(offered(read({ ...TWO, ...signed })), ["rewards:costs"]);
  assert.deepEqual(rewards(signed, "rewards:costs"), [0, -500, -100, -500]);
});

test("1.200 is asked about in euros, and beside decimal commas", () => {
  const commas = { "run.csv": "\tgood\tworn\ngood\t0,9\t0,1\nworn\t0\t1", "costs.csv": "good\t50\nworn\t1.200" };
  for (const files of [commas, { ...TWO, "costs.csv": "good\t50 €\nworn\t1.200 €" }]) {
    asked(files, "separator", ["thousands", "decimals"]);
    assert.equal(read(files, "thousands").model.rewards[1][0], -1200);
  }
});

test("arrays are read as programs print them", () => {
  const prints = [
    ["```python\narray([[0.9, 0.1],\n       [0. , 1. ]], dtype=float32)\n```", "0 1"],
    ["import numpy as np\nP = np.array([\n  [0.9, 0.1],  # good\n  [0, 1],\n])", "0 1"],
    ["[[9.e-01\n  1.e-01]\n [0.e+00\n  1.e+00]]", "0 1"],
    ["P = [0.9 0.1; 0 1];", "0 1"],
    ["[0.9, 0.1],\n[0, 1]", "0 1"],
    [">> P\n\nP =\n\n   1.0e-01 *\n\n  Column 1\n\n    9.0\n    0\n\n  Column 2\n\n    1.0\n   10.0", "0 1"],
    ["     [,1] [,2]\n[1,]  0.9  0.1\n[2,]  0.0  1.0", "1 2"],
    ["     [,1]\n[1,]  0.9\n[2,]  0.0\n     [,2]\n[1,]  0.1\n[2,]  1.0", "1 2"],
    ["     good worn\n[1,]  0.9  0.1\n[2,]  0.0  1.0", "good worn"],
    [
      "Here it is:\n\n```\n| from | **good** | **worn** |\n|:-|-:|-:|\n| **good** | 90% | 10% |\n| **worn** | - | 100% |\n```",
      "good worn",
    ],
  ];
  for (const [text, states] of prints) assert.equal(summary(read(text)), `${states} | model: ${WEARS} earns 0 0`, text);
  const stacks = [
    "[[[0.9 0.1]\n  [0.  1. ]]\n\n [[1.  0. ]\n  [1.  0. ]]]",
    "P(:,:,1) =\n\n 0.9 0.1\n 0 1\n\nP(:,:,2) =\n\n 1 0\n 1 0",
    ", , run\n\n [,1] [,2]\n[1,] 0.9 0.1\n[2,] 0 1\n\n, , fix\n\n [,1] [,2]\n[1,] 1 0\n[2,] 1 0",
  ];
  for (const text of stacks) {
    const { model } = read({ "P.txt": text, "rewards.txt": "[[9, -5], [2, -5]]" });
    assert.deepEqual(
      [model.transitions.flat(2), model.rewards.flat()],
      [
        [0.9, 0.1, 0, 1, 1, 0, 1, 0],
        [9, -5, 2, -5],
      ],
      text,
    );
  }
  refused("[[0.5 ... 0.5]\n ...\n [0.5 ... 0.5]]", /./);
});

test("Cassandra's numbers may follow a colon, and their signs may stand apart", () => {
  const { model } = read("states: 2 actions: 1\nT: 0 : * : 0 : 1\nR: 0 : 0 : * : * : - 3\nR: 0 : 1 + 2 - 1");
  assert.deepEqual(model.rewards, [[-3], [2]]);
});
