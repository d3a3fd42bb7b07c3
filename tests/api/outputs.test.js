/** The page, the handout, the report and the command all print the same advice. */

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { run } from "../../cli/solve/index.js";
import { measureStep } from "../../www/editor/numbers.js";
import { STARTERS } from "../../www/editor/starters.js";
import { lessons } from "../../www/lessons/index.js";
import { checkOnce } from "../../www/lessons/own/problem.js";
import { formatProblem, writeSettings } from "../../www/problem/file.js";
import { needsPlans } from "../../www/problem/methods/index.js";
import { settingsOf, solver } from "./lesson-support.js";
import { computeView } from "./views.js";

const folder = mkdtempSync(join(tmpdir(), "obscost-outputs-"));
after(() => rmSync(folder, { recursive: true }));

/** The settings that choose each method, and the condition that the advice must then state. */
const METHODS = {
  plans: [{ objective: "discounted", betweenLooks: "plan" }, /\. (Under these conditions, n|N)o rule does better/],
  held: [
    { objective: "discounted", betweenLooks: "hold", maxWait: 3 },
    /no wait is longer than 3 .*Under these conditions/,
  ],
  finite: [
    { objective: "finite", horizon: 12 },
    /(times 0 to|end of step) 12\b.*no discount.*is held.*Under these conditions/,
  ],
};

const show = (id, settings) =>
  computeView(
    lessons.own.panels.find((panel) => panel.id === id),
    settings,
  );

const listSections = ({ pages }) => Object.values(pages).flatMap(({ sections }) => sections);

/** All the words on a page that can be saved. */
const readPage = (view) =>
  listSections(view)
    .flatMap(({ parts }) => parts.flatMap(({ text, warning, list = [] }) => [text, warning, ...list]))
    .join("\n");

test("a report has every plan that its sentences leave out, on the map or in a table", () => {
  const listHeadings = (id, changes) => {
    const { draft, settings } = STARTERS.find(({ draft }) => draft.id === id);
    const view = show("report", { ...settingsOf("own"), ...settings, ...changes, model: draft });
    return listSections(view).map(({ heading }) => heading);
  };
  assert.ok(listHeadings("robot").includes("The advice on the map"));
  assert.ok(listHeadings("stock", { switchingCost: 5 }).includes("Every state"));
});

for (const { draft, settings: own } of STARTERS) {
  for (const [method, [changes, condition]] of Object.entries(METHODS)) {
    if (method !== "plans" && needsPlans(own)) continue;
    test(`${draft.id}, ${method}: the four outputs agree`, async () => {
      const settings = { ...settingsOf("own"), ...own, ...changes, model: draft };
      const { text, warning } = show("summary", settings);
      assert.match(text, condition);
      for (const id of ["handout", "report"]) {
        const words = readPage(show(id, settings));
        for (const part of [text, warning]) assert.ok(words.includes(part), `The ${id} lacks: ${part}`);
      }
      const file = join(folder, `${draft.id}-${method}.json`);
      writeFileSync(file, formatProblem(checkOnce(draft, solver).model, writeSettings(settings, measureStep(draft))));
      const { output, notes } = await run("solve", [file]);
      assert.equal(
        output.slice(0, text.replaceAll("\u2060", "").length),
        text.replaceAll("\u2060", ""),
        notes.join("\n"),
      );
      for (const line of warning.split("\n").filter(Boolean)) assert.ok(notes.includes(line), line);
    });
  }
}
