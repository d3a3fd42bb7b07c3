/** Compares every scene of every lesson with its committed SVG. `npm test -- --update` rewrites them. */

import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { target } from "../../tools/shell.js";
import { lessons } from "../../www/lessons/index.js";
import { picture } from "../../www/scene/svg.js";
import { settingsOf } from "../api/lesson-support.js";
import { computeView, drawScene, STARTED } from "../api/views.js";
import { findDifference, writeSvg } from "./svg.js";

const SNAPSHOTS = fileURLToPath(new URL("snapshots", import.meta.url));
/** Where a scene that differs is written, to be opened beside its snapshot. */
const CHANGED = join(target, "scenes");
const update = Boolean(process.env.UPDATE_SNAPSHOTS);

/** Further settings for a panel, by the end of their file's name. */
const VARIANTS = {
  "walk-runs": { one: { runs: 1 } },
  "own-diagram": Object.fromEntries(STARTED.slice(1).map((settings) => [settings.model.id, settings])),
};
VARIANTS["own-map"] = VARIANTS["own-diagram"];

/** Each panel that draws, at its lesson's defaults and in its variants. A new panel or lesson needs no entry here. */
const scenes = Object.entries(lessons).flatMap(([lesson, { panels }]) =>
  panels
    .filter(({ draw }) => draw)
    .flatMap((panel) =>
      Object.entries({ "": {}, ...VARIANTS[`${lesson}-${panel.id}`] }).map(([variant, changes]) => {
        return { lesson, panel, changes, name: `${[lesson, panel.id, variant].filter(Boolean).join("-")}.svg` };
      }),
    ),
);

function save(directory, name, text) {
  mkdirSync(directory, { recursive: true });
  writeFileSync(join(directory, name), text);
}

for (const { lesson, panel, changes, name } of scenes) {
  test(name, () => {
    const path = join(SNAPSHOTS, name);
    const view = computeView(panel, { ...settingsOf(lesson), ...changes });
    if (!view.scene) {
      // With these settings the panel shows a chart or a sentence.
      if (update) rmSync(path, { force: true });
      return assert.ok(!existsSync(path), "The scene has gone.");
    }
    const drawn = writeSvg(drawScene(panel, view));
    assert.doesNotMatch(drawn, /NaN|Infinity|undefined/);

    const difference = existsSync(path) ? findDifference(readFileSync(path, "utf8"), drawn) : "It has no snapshot.";
    if (!difference) return;
    save(update ? SNAPSHOTS : CHANGED, name, drawn);
    assert.ok(update, `${difference}\nIf ${join(CHANGED, name)} is right, run: npm test -- --update`);
  });
}

test("every snapshot belongs to a scene", () => {
  const stale = readdirSync(SNAPSHOTS).filter((file) => !scenes.some(({ name }) => name === file));
  if (update) for (const file of stale) rmSync(join(SNAPSHOTS, file));
  else assert.deepEqual(stale, []);
});

test("a change of place, words or colour is found, and one of rounding is not", () => {
  const draw = (x, words, fill = "var(--action-0)", opacity = 0.5) =>
    writeSvg(picture({ width: 9, height: 9 }, { tag: "text", attributes: { x, fill, opacity }, children: [words] }));
  const snapshot = draw(1.24999, "2.5");
  assert.equal(findDifference(snapshot, draw(1.25001, "2.5")), undefined);
  for (const changed of [draw(2, "2.5"), draw(1.25, "2.51"), draw(1.25, "2.5", "var(--action-1)")]) {
    assert.match(findDifference(snapshot, changed), /^Line 3 /);
  }
  assert.ok(findDifference(snapshot, draw(1.25, "2.5", undefined, 0.6)));
});
