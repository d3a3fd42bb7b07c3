/** The editor's draft, its formulas and its starters, without a page. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluateModel, measureYears } from "../../build/obscost.js";
import { findBestPolicy } from "../../www/advice/best.js";
import { listRanges } from "../../www/advice/sensitivity.js";
import { formatDraft, formatInFull, parseDraftAttribute } from "../../www/editor/attribute.js";
import { arrangeActions, arrangeStates, renameParameter, revise, toModel } from "../../www/editor/draft.js";
import { importFiles } from "../../www/editor/import.js";
import { buildMatrices, listMoves } from "../../www/editor/moves.js";
import { checkDraft, toNumber } from "../../www/editor/numbers.js";
import { EMPTY_MODELS, STARTERS } from "../../www/editor/starters.js";
import { invert, negate, renameInFormula } from "../../www/problem/formulas.js";
import { CALENDAR, countPerYear } from "../../www/problem/time.js";
import { resolve, runToEnd, solver } from "./resolve.js";
import { reference } from "./support.js";

const starter = (id) => STARTERS.find(({ draft }) => draft.id === id).draft;
const numbers = (draft) => evaluateModel(checkDraft(draft).model);
const pump = starter("pump");
const withReward = (entry) => revise(pump, { rewards: [[entry, 0], ...pump.rewards.slice(1)] });

test("machine, forest and sensor have the numbers that were released, to the last bit", () => {
  const released = {
    machine:
      "0.92,0.08,0,0,0,0.8,0.2,0,0,0,0.7,0.3,0,0,0,1,1,0,0,0,0.8,0.2,0,0,0.5,0.3,0.2,0,0.2,0.1,0.1,0.6 20,0,14,-2,4,-6,-15,-20",
    forest:
      "0.88,0.12,0,0,0,0.83,0.15,0.02,0,0,0.92,0.08,0.05,0,0,0.95,1,0,0,0,1,0,0,0,1,0,0,0,1,0,0,0 0,-5,3,40,10,130,-6,10",
    sensor: "-0.1,0.1,0,0.02,-0.17,0.15,0,0.02,-0.02,-0.01,0.01,0,0.5,-0.51,0.01,0,0.3,-0.3 0,-6,-4,-10,-25,-31",
  };
  for (const [id, expected] of Object.entries(released)) {
    const model = numbers(starter(id));
    assert.equal(`${model.transitions ?? model.generators} ${model.rewards ?? model.rewardRates}`, expected);
  }
});

test("each starter is valid over its ranges, can be written as JSON, and has advice that uses every action, and looks or tests", () => {
  for (const { draft, settings, about } of STARTERS) {
    const { model, notes, fault } = checkDraft(draft);
    assert.deepEqual([notes, fault], [[], undefined], draft.id);
    assert.match(about, /made up|PNAS/);
    for (const { name, low, high } of listRanges(model.parameters)) {
      for (const end of [low, high]) evaluateModel({ ...model, parameters: { ...model.parameters, [name]: end } });
    }
    assert.deepEqual(toModel(parseDraftAttribute(formatInFull(revise(draft), Infinity))), toModel(draft));
    const { plan, converged } = runToEnd(findBestPolicy(resolve(model, settings), solver));
    assert.notEqual(converged, false, draft.id);
    assert.equal(new Set(plan[0].flatMap(({ actions }) => actions)).size, draft.actions.length, draft.id);
    if (!settings.reveals) assert.equal(plan[0][0].repeatFrom, undefined, draft.id);
  }
  for (const { draft } of EMPTY_MODELS) assert.equal(checkDraft(draft).fault, undefined);
});

test("a cell takes numbers as people type them, and formulas", () => {
  const cases = { "-730,000": -730000, "£1,500": 1500, "0,5": 0.5, "5%": 0.05, "(5)": -5, "2 * life": 4, "": 0 };
  for (const [text, value] of Object.entries(cases)) assert.equal(numbers(withReward(text)).rewardRates[0][0], value);
  assert.equal(checkDraft(withReward("2 * life")).model.rewardRates[0][0], "2 * life");
  const { message, place } = checkDraft(withReward("2 * lief")).fault;
  assert.match(message, /uses “lief”/);
  assert.deepEqual(place, { table: "rewards", action: 0, state: 0, to: undefined });
});

test("a file's formula in brackets is not an accountant's debit", () => {
  const bytes = JSON.stringify({ kind: "matrices", transitions: [[["(1)"]]], rewards: [["(5)"]] });
  const { draft } = importFiles({ draft: pump, files: [{ name: "model.json", bytes }], fixes: [] });
  assert.deepEqual(numbers(draft).rewards, [[5]]);
});

test("the unit of time means in its box what it means in a table", () => {
  for (const unit of [...CALENDAR.keys(), "4 hours", "per week", "wk", "yr", "half a year"]) {
    assert.ok(Math.abs(countPerYear(unit) * measureYears(unit) - 1) < 1e-14, unit);
  }
  assert.deepEqual([countPerYear("shift"), countPerYear("")], [undefined, undefined]);
});

test("a repair changes numbers, and leaves formulas alone", () => {
  const machine = starter("machine");
  const rows = machine.matrices[0].with(2, [0, 0, "2/3", "33%"]);
  const { model, notes } = checkDraft(revise(machine, { matrices: machine.matrices.with(0, rows) }));
  assert.match(notes[0], /rescaled/);
  assert.deepEqual(
    [model.transitions[0][0], model.rewards[0]],
    [
      ["rest", "wear", 0, 0],
      ["output", 0],
    ],
  );
});

test("mean times and prices go to rates and rewards and back, with their values", () => {
  const parameters = { a: 3, b: 5 };
  for (const text of [
    "a",
    "2.5",
    "a + b",
    "(a) * (b)",
    "1/a",
    "1/a + 1/b",
    "-a",
    "-a + b",
    "-a^2",
    "1e-3",
    "1/(a)/(b)",
  ]) {
    const value = toNumber(text, parameters);
    for (const [convert, expected] of [
      [invert, 1 / value],
      [negate, -value],
    ]) {
      assert.ok(Math.abs(toNumber(convert(text), parameters) / expected - 1) < 1e-15, text);
      assert.equal(convert(convert(text)), text);
    }
  }
});

test("a list of moves says the same as its matrices", () => {
  for (const draft of ["bridge", "screening", "sensor"].map(starter)) {
    const matrices = buildMatrices(draft, listMoves(draft));
    const exits = ({ generators }) => generators.map((rows) => rows.map((row, x) => Array.from(row).with(x, 0)));
    assert.deepEqual(exits(numbers(revise(draft, { matrices }))), exits(numbers(draft)));
  }
  const move = (action, rate) => ({ from: 0, to: 1, action, rate });
  const matrices = buildMatrices(pump, [move(1, "1/8"), move(-1, "1/life"), move(-1, "1/4")]);
  const { generators } = numbers(revise(pump, { matrices }));
  assert.deepEqual([generators[0][0][1], generators[1][0][1]], [0.75, 0.125]);
});

test("renaming a parameter rewrites its formulas, and nothing else", () => {
  assert.equal(renameInFormula("e * 1e5 + e5 - e.x / exp(e)", "e", "k"), "k * 1e5 + e5 - e.x / exp(k)");
  const renamed = renameParameter(pump, "service", "length");
  assert.equal(renamed.lumps[0][1], "-length");
  assert.deepEqual(numbers(renamed), numbers(pump));
});

test("jumps and prices follow their states and actions", () => {
  const { jumps, lumpRewards, generators } = numbers(
    arrangeActions(arrangeStates(pump, ["failed", "worn", "new"], [2, 1, -1]), ["service", "other"], [1, -1]),
  );
  assert.equal(`${jumps[0]} ${jumps[1]} ${lumpRewards}`, "1,0,0,0,1,0,0,0,1 1,0,0,0,1,0,0,0,1 -9000,0,-1500,0,0,0");
  assert.deepEqual(generators[1], generators[0]);
});

test("a link with tables or parameters of the wrong shape is no model", () => {
  const model = JSON.parse(formatDraft(revise(pump)));
  for (const wrong of [{ jumps: [] }, { lumpRewards: [[0]] }, { parameters: [] }, { parameters: { a: null } }]) {
    assert.equal(parseDraftAttribute(JSON.stringify({ ...model, ...wrong })), undefined);
  }
});

test("the step is left to be chosen where a file gives none, or says so", () => {
  const open = (name, bytes) => importFiles({ draft: pump, files: [{ name, bytes }], fixes: [] });
  assert.equal(open("m.csv", "action,from,to,rate,reward\nrun,up,down,2,0\nrun,down,up,3,0").draft.step, "auto");
  const saved = reference("problem-version-3");
  const { draft, settings } = open("p.json", JSON.stringify(saved));
  assert.deepEqual([settings.visible, settings.set], [saved.visible, saved.set]);
  assert.deepEqual(JSON.parse(formatDraft(draft)), saved.model);
});
