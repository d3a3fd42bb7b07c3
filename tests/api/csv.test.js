/** Each CSV export holds numbers with every digit, and they are those on the screen. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { toDraft } from "../../www/editor/draft.js";
import { chooseForCsv, splitCell, writeCsv } from "../../www/element/data.js";
import { stripMarks } from "../../www/format.js";
import { lessons } from "../../www/lessons/index.js";
import { property, seeded, times } from "./support.js";
import { drawScene, listViews } from "./views.js";

/** The rows of a CSV file, with a number wherever a spreadsheet would see one. */
function parseCsv(text) {
  const rows = [[]];
  for (const [, cell, end] of text.slice(1).matchAll(/("(?:[^"]|"")*"|[^",\r]*)(,|\r\n)/g)) {
    rows.at(-1).push(/^-?\d+(\.\d+)?(e[+-]\d+)?$/.test(cell) ? Number(cell) : cell.replace(/^"|"$/g, ""));
    if (end !== ",") rows.push([]);
  }
  return rows.slice(0, -1);
}

/** Text such as `87.6%`, `−£1,500 once` or `2.5 years`, with which a spreadsheet cannot calculate. */
const NUMBER_AS_TEXT = /^'?[−+-]?(\p{Sc}\d[\d,.]*|\d[\d,.]*%|\d+[.,]\d+(e.?\d+)?)( \p{L}+){0,2}$/u;

const countDigits = (number) =>
  String(number)
    .replace(/e.*|\D/g, "")
    .replace(/^0+|0+$/g, "").length;

/** The ticks of an axis are round, so a number with three digits or more is a result. */
const listResults = (text) =>
  (
    String(text)
      .replaceAll(",", "")
      .match(/\d+(\.\d+)?(e[−-]?\d+)?/g) ?? []
  ).filter((digits) => !digits.includes("e") && countDigits(digits) > 2);

const listLabels = (shape) => (typeof shape === "string" ? [shape] : shape.children.flatMap(listLabels));

/** Whether a number that is printed as `digits` could be this one, or this one as a percentage. */
function isPrinted(digits, number) {
  const half = 0.5001 * 10 ** -(digits.split(".")[1]?.length ?? digits.replace(/0+$/, "").length - digits.length);
  return [1, 100].some((factor) => Math.abs(Math.abs(factor * number) - Number(digits)) <= half);
}

/** `backdrop` holds the numbers of the lesson's diagram, on which other scenes are drawn. */
function listFaults(panel, view, { exact, backdrop }) {
  const table = chooseForCsv(view);
  const [headings, ...rows] = parseCsv(writeCsv(table));
  const numbers = rows.flat().filter((cell) => typeof cell === "number");
  const faults = [];
  if (rows.some((row) => row.length !== headings.length)) faults.push("a row has another length than the headings");
  const dressed = rows
    .flatMap((row) => row.slice(1))
    .find((cell) => typeof cell === "string" && NUMBER_AS_TEXT.test(cell));
  if (dressed) faults.push(`${dressed} is text`);

  const values = [table, view.table].flatMap((one) => one?.rows.flat().map((cell) => splitCell(cell).value) ?? []);
  // The screen may show a negative value as a cost.
  const written = new Set(numbers.map(Math.abs));
  const lost = values.find((value) => Number.isFinite(value) && !written.has(Math.abs(value)));
  if (lost !== undefined) faults.push(`${lost} is not written in full`);
  const fractions = numbers.filter((number) => !Number.isInteger(number));
  if (exact && fractions.length && fractions.every((number) => countDigits(number) < 10)) faults.push("it is rounded");

  const isInFile = (digits) => [...numbers, ...backdrop].some((number) => isPrinted(digits, number));
  /** A table may also show the difference of two of the file's rows, such as the extra cost of a rule. */
  const isDifference = (digits) =>
    rows.some((row) => rows[0].some((first, column) => isPrinted(digits, row[column] - first)));
  const shown = values.filter((value) => NUMBER_AS_TEXT.test(stripMarks(String(value)))).flatMap(listResults);
  const missing = shown.find((digits) => !isInFile(digits) && !isDifference(digits));
  if (missing) faults.push(`${missing} is in the table on the screen and not in the file`);

  // A scene may also write out its working, so only some of its numbers need be in the file. The solver's is all
  // working for its next step, at first, when its table is 0.
  const labels = view.scene && view.csv && panel.id !== "solver" ? listLabels(drawScene(panel, view)) : [];
  const drawn = labels.filter((label) => !rows.flat().includes(label)).flatMap(listResults);
  if (drawn.length > 3 && !drawn.some(isInFile)) faults.push(`none of the scene's ${drawn.join(", ")} is in the file`);
  return faults.map((fault) => `${panel.id}: ${fault}`);
}

function assertFaithful(lesson, changes, options = {}) {
  const views = [...listViews(lesson, changes)];
  assert.ok(views.length > 0);
  const diagram = views.find(([{ id }]) => id === "diagram")?.[1];
  const backdrop = diagram?.csv.rows.flat().filter(Number.isFinite) ?? [];
  assert.deepEqual(
    views.flatMap(([panel, view]) => listFaults(panel, view, { ...options, backdrop }).slice(0, 2)),
    [],
  );
}

for (const lesson of Object.keys(lessons)) {
  test(`the CSV files of ${lesson}, at a random cost of a look`, () => {
    const cost = lessons[lesson].parameters.observationCost?.default;
    assertFaithful(lesson, cost ? { observationCost: cost * (0.5 + seeded(lesson.length)()) } : {});
  });
}

/** A thing that wears through some grades and can be renewed, with no round number in it. */
function makeModel(random, kind) {
  const size = [2, 3, 5, 30][Math.floor(4 * random())];
  const makeMatrix = (entry) => times(size, (x) => times(size, (y) => entry(x, y)));
  const wear = makeMatrix((x, y) => (y === x ? "rest" : y === x + 1 ? `wear * ${0.5 + random()}` : 0));
  const renew = makeMatrix((_, y) => Number(y === 0));
  const losses = times(size, (x) => (-900 * (x + random())) / size);
  const price = -300 - 900 * random();
  const common = {
    kind,
    states: times(size, (x) => `grade ${x}, "as found"`),
    actions: ["run", "renew"],
    parameters: { wear: 0.1 + 0.2 * random() },
  };
  if (kind === "matrices")
    return { ...common, transitions: [wear, renew], rewards: losses.map((loss) => [loss, price]) };
  return {
    ...common,
    step: 1,
    generators: [wear, wear],
    rewardRates: losses.map((loss) => [loss, loss]),
    jumps: [makeMatrix((x, y) => Number(x === y)), renew],
    lumpRewards: losses.map(() => [0, price]),
  };
}

for (const kind of ["matrices", "rates"]) {
  property(`the CSV files of a random model of ${kind}`, 6, (random) => {
    const changes = {
      model: toDraft(makeModel(random, kind)),
      observationCost: 10 + 50 * random(),
      discount: 0.8 + 0.1 * random(),
      betweenLooks: random() < 0.5 ? "hold" : "plan",
      runs: random() < 0.5 ? 1 : 100,
      ...(random() < 0.5 && { money: "£", timeUnit: "year" }),
    };
    assertFaithful("own", changes, { exact: true });
  });
}
