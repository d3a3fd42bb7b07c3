import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildWheel, installPackage } from "../../tools/python.js";
import { pythonWith } from "../../tools/setup.js";
import { root, target } from "../../tools/shell.js";
import { panel, ready, result, sandbox } from "../browser/support.js";

export const python = () => pythonWith("hosts", ["anywidget", "jupyterlab>=4,<5", "myst-parser", "numpy", "sphinx"]);

export const pythonForNotes = () => pythonWith("notes", ["anywidget", "marimo", "mkdocs-material", "numpy"]);

/** Installs the checkout's Python package, and gives the variables with which either Python imports it. */
export const installObscost = () => installPackage(buildWheel("test"), join(target, "hosts-package"));

/** The blocks of code under a heading of the manual. */
export function recipes(heading) {
  const sections = readFileSync(join(root, "docs/embedding.md"), "utf8").split(/^### /m);
  const section = sections.find((text) => text.startsWith(heading));
  return [...section.matchAll(/^(`{3,})\w+\n(.*?)^\1$/gms)].map(([, , code]) => code);
}

/** An author's folder, with the script or the widget at this path and these files. */
export function folder(t, script, files) {
  const directory = mkdtempSync(join(tmpdir(), "obscost-host-"));
  t.after(() => rmSync(directory, { recursive: true, maxRetries: 5 }));
  for (const [path, text] of Object.entries({ [script]: "", ...files })) {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), text);
  }
  copyFileSync(join(root, "dist", basename(script)), join(directory, script));
  return { directory, address: (path) => pathToFileURL(join(directory, path)).href };
}

/** A host asks other sites for fonts and libraries, which are refused. Quarto cannot load its own modules from a file. */
export const OFFLINE = {
  prepare: (page) => page.route(/^https:/, (route) => route.abort()),
  tolerate: /^https:|ERR_FAILED|quarto-html/,
};

/** Uses the recipes' element, in a page or a frame, as a reader would: by eye, and with real keys. */
export async function assertWorks(scope) {
  await sandbox(scope).scrollIntoViewIfNeeded();
  const element = await ready(scope);
  assert.match(await result(scope), /15\.1259/);
  const [whole, figure] = await Promise.all(
    [element, panel(scope, "value").locator("canvas")].map((part) => part.boundingBox()),
  );
  assert.ok(
    figure.width > 300 && figure.x + figure.width <= whole.x + whole.width + 1,
    JSON.stringify([whole, figure]),
  );

  const box = element.locator("input[name=observation-cost]");
  await box.click();
  await box.press("ControlOrMeta+a");
  await box.pressSequentially("1.5");
  await panel(scope, "summary")
    .getByText(/costs 1\.5\b/)
    .waitFor();
  await element.locator("[type=range]").first().press("ArrowDown");
  await ready(scope);
  assert.ok(Number(await element.getAttribute("observation-cost")) < 1.5);
}
