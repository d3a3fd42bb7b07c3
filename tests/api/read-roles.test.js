/** Roles as data, the fix that sets them, and what tables can say through them. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import { toModel } from "../../www/editor/draft.js";
import { writeCsvTemplate, writeWorkbookTemplate } from "../../www/editor/export.js";
import { STARTERS } from "../../www/editor/starters.js";
import { parseTests } from "../../www/problem/tests.js";
import { assertNoted, read, refused } from "./read-support.js";
import { api, assertClose } from "./support.js";

const TWO = { "run.csv": ",good,worn\ngood,0.9,0.1\nworn,0,1", "fix.csv": ",good,worn\ngood,1,0\nworn,1,0" };
const roles = ({ columns }) => columns.map(({ role }) => role).join(" ");

test("a reading gives each table's layout, and each column's role", () => {
  const [long] = read("id,action,from,to,p,cost\n7,go,a,a,1,2").tables;
  assert.deepEqual([long.layout, roles(long)], ["long", "ignored action from to probability cost"]);
  const { tables } = read({ ...TWO, "costs.csv": "state,run,fix,why\ngood,1,2,so\nworn,3,4,so" });
  assert.deepEqual(
    tables.map((table) => `${table.subject}, ${table.layout}: ${roles(table)}`),
    [
      "run, matrix: from probability probability",
      "fix, matrix: from probability probability",
      "costs, by-state: from cost cost ignored",
    ],
  );
});

test("one fix sets the role and the scale of any column or table, and the latest holds", () => {
  const files = { ...TWO, "costs.csv": "state,run,fix\ngood,1,2\nworn,3,4" };
  const rewards = (...fixes) => read(files, ...fixes).model.rewards.flat();
  const { subject } = read(files).tables[2].columns[2];
  assert.deepEqual(rewards(`role:reward:${subject}`), [-1, 2, -3, 4]);
  assert.deepEqual(rewards("role:cost*1000:costs"), [-1000, -2000, -3000, -4000]);
  assert.deepEqual(rewards("skip:costs", "role:reward:costs"), rewards("rewards:costs"));
  assert.deepEqual(rewards("by-action:costs", "by-state:costs"), [-1, -2, -3, -4]);
  assert.equal(read(files, "role:cost*0.5:costs").tables[2].columns[1].scale, "0.5");
  assert.throws(() => rewards("role:cost*1..2:costs"), /scale “1..2”/);
  const foreign = "Maßnahme,von,nach,Wkt,Kosten\ngo,a,b,1,5\ngo,b,b,1,2";
  const fixes = ["role:action:Maßnahme", "role:from:von", "role:to:nach", "role:probability:Wkt", "role:cost:Kosten"];
  assert.throws(
    () => read(foreign),
    ({ fixes }) => fixes.some(({ id }) => id === "from:von"),
  );
  assert.deepEqual(read(foreign, ...fixes).model.rewards, [[-5], [-2]]);
  assert.deepEqual(
    read(",a,b\na,,4\nb,2,", "role:mean-time:model").model.generators[0].flat(),
    [-0.25, 0.25, 0.5, -0.5],
  );
});

test("an instant action goes on as the first that takes time, and its cost is one-off", () => {
  const expected = {
    jumps: [1, 0, 0, 1, 1, 0, 1, 0],
    lumpRewards: [0, 0, 0, -1500],
    generators: [-0.5, 0.5, 0, 0, -0.5, 0.5, 0, 0],
    rewardRates: [0, 0, -40, -40],
  };
  const running = { "costs.csv": "state,cost per year\ngood,0\nworn,40" };
  const ways = [
    { "m.csv": "action,from,to,mean time,cost\nrun,good,worn,2,\nservice,worn,good,instant,1500", ...running },
    { "m.csv": "action,from,to,mean time,one-off cost\nrun,good,worn,2,\nservice,worn,good,0,1500", ...running },
    { "m.csv": "action,from,to,rate,probability,cost\nrun,good,worn,0.5,,\nservice,worn,good,,1,1500", ...running },
    {
      "run.csv": ",good,worn\ngood,-0.5,0.5\nworn,0,0",
      "service (instant).csv": ",good,worn\ngood,1,0\nworn,1,0",
      "one-off costs.csv": "state,service\nworn,1500",
      ...running,
    },
  ];
  for (const files of ways) {
    const { model } = read(files);
    const found = Object.fromEntries(Object.keys(expected).map((key) => [key, model[key].flat(2)]));
    assert.deepEqual(found, expected, JSON.stringify(files));
  }
  refused("action,from,to,rate,at once\nrun,a,b,1,\nfix,b,a,,0.8", /line 3: .*at once.*0.8/);
});

test("a column says which states show themselves", () => {
  const ways = [
    { ...TWO, "states.csv": "state,shows itself\ngood,no\nworn,yes" },
    { ...TWO, "costs.csv": "state,run,fix,visible\ngood,1,2,\nworn,3,4,x" },
    "from,to,mean time,shows itself\ngood,worn,2,yes",
  ];
  for (const files of ways) assert.deepEqual(read(files).visible, ["worn"]);
  assert.ok(!("visible" in read(TWO)));
});

const NAMED = { "inputs.csv": "parameter,value,low,high,psa\np_AB,0.2,0.1,0.3,x\n\nfee,50,NA,NA,x" };

test("formulas are kept as written, and heemod's C is the rest of its row", () => {
  const moves = ",A,B,C\nA,C,p_AB,0\nB,0,C,p_AB / 2\nC,0,0,C";
  const { model } = read({ ...NAMED, "go.csv": moves, "costs.csv": "state,cost\nA,0\nB,fee\nC,2 * fee + 1" });
  assert.deepEqual(model.parameters, { p_AB: { value: 0.2, low: 0.1, high: 0.3 }, fee: 50 });
  assert.deepEqual(model.transitions[0].flat(), ["rest", "p_AB", 0, 0, "rest", "p_AB / 2", 0, 0, "rest"]);
  assert.deepEqual(model.rewards.flat(), [0, "-fee", "-(2 * fee + 1)"]);
});

test("an expectation over formulas follows the parameters", () => {
  const table = (p, stay, fee) => `from,to,prob,cost\na,a,${stay},1\na,b,${p},${fee}\nb,b,1,0`;
  const { model } = read({ ...NAMED, "m.csv": table("p_AB", "rest", "fee") });
  const value = (model) => api.solve({ model, discount: 0.9, observationCost: 1, maxWait: 5 }).value;
  assertClose(value({ ...model, parameters: { p_AB: 0.6, fee: 7 } }), value(read(table(0.6, 0.4, 7)).model), 1e-14);
});

test("a wrong formula or parameter is refused at its line, and an unused table is skipped", () => {
  const files = (cell, named = NAMED) => ({ ...named, "m.csv": `from,to,prob,cost\na,a,1,${cell}` });
  refused(files("2 * fe"), /line 2: “2 \* fe” in column 4 .*“fe”/, "m.csv");
  refused(files("2024-01-03"), /not a number/, "m.csv");
  refused(files("fee", { "p.csv": "parameter,value\nfee,5\nmean life,2" }), /line 3: .*cannot name/, "p.csv");
  const unused = read(files(3));
  assert.ok(!("parameters" in unused.model));
  assertNoted(unused, /inputs.csv.*skipped/);
});

for (const starter of STARTERS.filter(({ draft }) => !draft.grid)) {
  test(`the ${starter.title} starter's workbook and CSV read back as the same model`, async () => {
    const expected = toModel(starter.draft);
    if (expected.step === "1/52") expected.step = 1 / 52;
    if (expected.step === "1/12") expected.step = 1 / 12;
    const plain = (model) =>
      JSON.parse(JSON.stringify(model, (_, part) => (ArrayBuffer.isView(part) ? [...part] : part)));
    for (const [name, write] of Object.entries({ "m.xlsx": writeWorkbookTemplate, "m.csv": writeCsvTemplate })) {
      const {
        model,
        visible = [],
        timeUnit,
        reveals,
        revealCost,
      } = read({ [name]: await write(starter).arrayBuffer() });
      const { detects = {}, confirmingCost } = Object.values(parseTests(starter.settings.reveals))[0] ?? {};
      assert.equal(timeUnit, starter.settings.timeUnit);
      assert.equal(Boolean(reveals), Boolean(starter.settings.reveals));
      assert.ok(Object.values(detects).every((chance) => reveals.flat().includes(chance)));
      assert.equal(revealCost?.find(Boolean), confirmingCost || undefined);
      assert.deepEqual(plain(model), plain(expected), name);
      assert.equal(String(visible), starter.settings.visible);
    }
    // A spreadsheet must not take a formula such as -365 * daily_loss for one of its own, even once it is edited.
    assert.doesNotMatch(await writeCsvTemplate(starter).text(), /(^|,)"?([=+@]|-[^,\r]*[a-z])/m);
    const parts = unzipSync(new Uint8Array(await writeWorkbookTemplate(starter).arrayBuffer()));
    assert.match(strFromU8(parts["xl/styles.xml"]), /<cellXfs><xf [^>]*><xf numFmtId="49" [^>]*quotePrefix="1"/);
    for (const part of Object.values(parts)) assert.doesNotMatch(strFromU8(part), /(?<!s="1") t="inlineStr"/);
  });
}
