/** Tables as people save them. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNoted, read, refused } from "./read-support.js";

const MATRIX = "state,new,usé,stage 3\nnew,0.75,0.125,0.125\nusé,0,0.5,0.5\nstage 3,0.25,0,0.75\n";
const LONG = "action,from,to,probability,reward\ngo,new,usé,0.75,2.5\ngo,new,new,0.25,2.5\ngo,usé,usé,1,-1\n";
const each = (change) => (text) => text.replace(/^.+$/gm, change);
const cells = (change) => (text) => text.replace(/[^,\n]+/g, change);

const SAVED = {
  "byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16 without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  "Windows line ends": (text) => `${text.replaceAll("\n", "\r\n")}\x1a`,
  "old Mac line ends": (text) => text.replaceAll("\n", "\r"),
  "an accent apart from its letter": (text) => text.replace("é", "e\u0301"),
  tabs: (text) => text.replaceAll(",", "\t"),
  "semicolons and decimal commas": (text) => text.replaceAll(",", ";").replaceAll(".", ","),
  "a declared delimiter": (text) => `sep=;\n${text.replaceAll(",", ";")}`,
  "quoted decimal commas": (text) => cells('"$&"')(text).replaceAll(".", ","),
  "spaces and quotes": (text) => cells('"$&"')(text).replaceAll(",", "   "),
  padding: cells(" $&\u00a0"),
  percent: (text) => text.replace(/0\.\d+/g, (p) => `${p * 100}%`),
  fractions: (text) => text.replaceAll("0.75", "3/4"),
  "a header in capitals": (text) => text.replace(/.*/, (line) => line.toUpperCase()),
  "a title": (text) => `Pump model, version 2; from state to state\n\n${text}`,
  "a title with a number": (text) => `Year,2024\n${text}`,
  "comments and a remark": (text) => `# it's 5" wide\n${text}\nSource: the workshop\n`,
  "empty rows": each("$&\n,,,\n"),
  margins: each(",,$&,,"),
  "columns in reverse": each((line) => line.split(",").reverse().join(",")),
  "a column of remarks": each("$&,fine"),
};

for (const [way, save] of Object.entries(SAVED)) {
  test(`a table saved with ${way} gives the same model`, () => {
    for (const text of [MATRIX, LONG]) assert.deepEqual(read(save(text)).model, read(text).model);
  });
}

test("skipped lines, ignored columns and a guessed encoding are noted", () => {
  for (const text of [MATRIX, LONG]) {
    assertNoted(read(SAVED["a title"](text)), /line 1: “Pump model.*skipped/);
    assertNoted(read(SAVED["a column of remarks"](text)), /ignored: “fine”/);
    assertNoted(read(SAVED["Windows-1252"](text)), /Windows-1252/);
  }
});

test("labels are found in every layout", () => {
  const layouts = [
    [".2,.8\n1,0", "0", "1"],
    [",,.2,.8\n,,1,0", "0", "1"],
    ["20 80\n100 0", "0", "1"],
    ["0,2 0,8\n1 0", "0", "1"],
    ["Model 3\n.2\t.8\n1\t", "0", "1"],
    ["a,b\n.2,.8\n1,", "a", "b"],
    ["a,.2,.8\nb,1,0", "a", "b"],
    ['"a" "b"\n"a" .2 .8\n"b" 1 0', "a", "b"],
    ["from\\to,b,a\na,.8,.2\nb,0,1", "a", "b"],
    [",a,b,Total\na,.2,.8,1\nb,1,0,1", "a", "b"],
    [",a,b\n0,.2,.8\n1,1,0", "a", "b"],
    [",0,1\na,.2,.8\nb,1,0", "a", "b"],
    [",V1,V2\na,.2,.8\nb,1,0", "a", "b"],
    [",0,1\n0,.2,.8\n1,1,0", "0", "1"],
    ["age,20,10\n10,.8,.2\n20,0,1", "10", "20"],
    [",1,2+\n1,.2,.8\n2+,1,0", "1", "2+"],
    ["1,2\n.2,.8\n1,0", "1", "2"],
    ["1 2\n1 .2 .8\n2 1 0", "1", "2"],
    ["1,.2,.8\n2,1,0", "1", "2"],
    ["0,.2,.8\n1,1,0", "0", "1"],
  ];
  for (const [text, ...states] of layouts) {
    const { model } = read(text);
    assert.deepEqual([model.states, model.transitions.flat(2)], [states, [0.2, 0.8, 1, 0]], text);
  }
});

test("a first row or column that could be labels is kept if the matrix is whole", () => {
  assert.deepEqual(read(",1\n1,").model.transitions.flat(2), [0, 1, 1, 0]);
  assert.deepEqual(read(",1\n,1").model.transitions.flat(2), [0, 1, 0, 1]);
  assert.deepEqual(read(",0,1\n0,1,0\n1,0,0").model.transitions.flat(2), [0, 0, 1, 0, 1, 0, 1, 0, 0]);
});

test("a table that is not a square of numbers is refused at its line", () => {
  refused(",a,b\na,0.9,O.1\nb,0,1", /line 2: “O.1” in column 3 is not a number/);
  refused("0.9,O.1\n0,1", /line 1: “O.1”/);
  refused(".5,.5\n.5,.5\n.5,.5", /line 1 to line 3 are 3 by 2/);
  refused(".5,.25,.25\n.1,.1,.8", /are 2 by 3/);
  refused("a,b,c\n.5,.25,.25\n.1,.1,.8", /line 1/);
  refused(",a,b\na,1,0\nc,0,1", /“b” is not among the states/);
  refused("a,1,0\na,0,1", /line 2: .*“a” comes twice/);
  refused("0.5 0.5\n1", /line 2: This row has 1 cells/);
  refused(',a,b\n"a,1,0\nb,0,1', /line 2: A quotation mark/);
  refused("PK\x03\x04", /damaged/);
  refused(" \n", /nothing in it/);
});

const TWO = { "run.csv": ",a,b\na,1,0\nb,0,1", "fix.csv": ",b,a\nb,0,1\na,0,1" };

test("rewards are matched by name, or by position with a note", () => {
  const tables = [
    [",fix,run\nb,4,3\na,2,1"],
    ["Rewards in euros\n\nState;RUN;Fix\nA;1,0;2 €\nB;3;4"],
    ["fix run\nb 4 3\na 2 1"],
    ["fix,run\n2,1\n4,3", /rows .* order “a”, “b”/],
    [",run,fix\n0,1,2\n1,3,4", /rows .* order/],
    ["b,3,4\na,1,2", /columns .* order “run”, “fix”/],
    [",0,1\na,1,2\nb,3,4", /columns .* order/],
    ["0,1\n1,2\n3,4", /line 1: .* the header/],
  ];
  for (const [table, note] of tables) {
    const reading = read({ ...TWO, "rewards.csv": table });
    assert.deepEqual(reading.model.rewards.flat(), [1, 2, 3, 4], table);
    if (note) assertNoted(reading, note);
  }
  for (const table of ["1\n3", "cost\n1\n3", "state,cost\nb,3\na,1", "b 3\na 1", ",0\n0,1\n1,3"]) {
    assert.deepEqual(read({ ...TWO, "My Costs.txt": table }).model.rewards.flat(), [-1, -1, -3, -3], table);
  }
  const european = { "run.csv": "0,5;0,5\n0;1", "fix.csv": "1;0\n1;0", "rewards.csv": "1,5\n2,5" };
  assert.deepEqual(read(european).model.rewards.flat(), [1.5, 1.5, 2.5, 2.5]);
  assertNoted(read(TWO), /no rewards/);
});

test("files that do not fit together are refused", () => {
  const rewards = (table, message) => refused({ ...TWO, "rewards.csv": table }, message, "rewards.csv");
  rewards(",run,mend\na,1,2\nb,3,4", /“mend” is not among the actions/);
  rewards(",run,fix\na,1,2\nc,3,4", /line 3: “c” is not among the states/);
  rewards("7,2\n3,4\n5,6", /each of the 2 states/);
  rewards("state,cost\na,1\nb,2", /says the opposite/);
  refused({ ...TWO, "x.csv": ",a,c\na,1,0\nc,0,1" }, /line 3: “c” is not among the states. They are “a”, “b”/, "x.csv");
  refused({ ...TWO, "x.csv": "1" }, /1 states, but “run” has 2/, "x.csv");
  refused({ ...TWO, "run.txt": "1,0\n0,1" }, /two are called “run”/, "run.txt");
  refused({ ...TWO, "model.csv": LONG }, /holds every action/, "run.csv");
  refused({ ...TWO, "model.csv": '{"kind": "toy", "p": 1}' }, /on its own/);
});

test("a separator of thousands is told from a decimal mark by the other cells, or refused", () => {
  const table = (...amounts) => ({ ...TWO, "rewards.csv": `a\t${amounts[0]}\nb\t${amounts[1]}` });
  const first = (...amounts) => read(table(...amounts)).model.rewards[0][0];
  assert.deepEqual(
    [first("1,250", 0.5), first("1,250", "0,5"), first("1.250", "0,5"), first("1.250", 2)],
    [1250, 1.25, 1250, 1.25],
  );
  assertNoted(read(table("1,250", 0.5)), /“1,250” was read as 1250/);
  refused(table("1,250", 2), /line 1: “1,250” could be 1250 or 1.25/, "rewards.csv");
});

test("a long table is read by its headings", () => {
  const { model } = read("Cost ($),Next state,State,Prob,Action\n2,b,a,1,go\n3,b,b,1,go");
  assert.deepEqual(
    [model.states, model.rewards],
    [
      ["a", "b"],
      [[-2], [-3]],
    ],
  );
  assert.deepEqual(read('"action" "from" "to" "p"\n"1" "go" "x" "x" 1').model.states, ["x"]);
  refused("action,from,to,weight\na,x,x,1", /line 1: .*either probability or rate/);
  refused("action,from,to,probability\na,x,x,1,0", /line 2: This row has 5 cells/);
  refused("action,from,to,probability\na,x,x,1\n,x,x,1", /line 3: The cell under “action” is empty/);
  refused("b,x,x,1\naction,from,to,probability\na,x,x,1", /line 1: .*header is below/);
  assert.deepEqual(read("action,from,to,rate (%)\na,x,y,5").model.generators[0][0], [-0.05, 0.05]);
  const slip = read("action,from,to,rate\na,up,down,1\na,Down,up,2");
  assertNoted(slip, /“down” and “Down” were read as one/);
  assertNoted(read("action,from,to,rate\na,up,down,1"), /never left: “down”/);
});

test("a row of totals is skipped with a note, but a state called total is kept", () => {
  for (const [text, totals] of [
    [MATRIX, "Total,1,0.625,1.375\n"],
    [LONG, "Total,,,2,4\n"],
  ]) {
    const reading = read(text + totals);
    assert.deepEqual(reading.model, read(text).model);
    assertNoted(reading, /Total/);
    assert.equal(
      read(text.replaceAll(/stage 3|usé(?=.*2\.5)|(?<=go,(usé,)?)usé/g, "total")).model.states.at(-1),
      "total",
    );
  }
});
