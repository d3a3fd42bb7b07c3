import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { ready, result, serve, useBrowser } from "../browser/support.js";
import { buildMyst } from "./myst.js";
import { assertWorks, folder, installObscost, pythonForNotes, recipes } from "./support.js";

const shared = useBrowser();

test("MyST, with two widgets on a page", async (t) => {
  const [directive] = recipes("MyST");
  const { directory } = folder(t, "obscost-widget.js", {
    "index.md": `# Notes\n\n${directive}\nAgain.\n\n${directive}`,
  });
  const server = await serve(await buildMyst(directory));
  t.after(() => server.close());
  const page = await shared.open(t, server.site);
  await assertWorks(page);
  assert.equal(await page.locator("obscost-demo").count(), 2);
  assert.equal(page.workers().length, 1);
});

/** A marimo notebook with these cells, each of which ends on what it shows. */
function notebookOf(cells) {
  const cellOf = (code) => `@app.cell\ndef _():\n${code.trim().replace(/^/gm, "    ")}\n    return\n`;
  return `import marimo\n\napp = marimo.App()\n\n${cells.map(cellOf).join("\n")}`;
}

async function assertMarimoWorks(t, recipe, env = {}) {
  const cells = [
    recipe,
    `mo.md(f"Python has {figure.settings.get('observation-cost')}.")`,
    "widget = figure.widget",
    'dearer = mo.ui.button(label="Dearer", on_click=lambda _: setattr(widget, "settings", {**widget.settings, "observation-cost": 3}))\ndearer',
  ];
  const { directory } = folder(t, "obscost-widget.js", { "notes.py": notebookOf(cells) });
  const args = ["-u", "-m", "marimo", "run", "notes.py", "--headless", "--host=127.0.0.1"];
  const server = spawn(pythonForNotes(), args, {
    cwd: directory,
    env: { ...process.env, ...env, MARIMO_SKIP_UPDATE_CHECK: "1" },
  });
  try {
    const address = await new Promise((resolve, reject) => {
      server.on("exit", () => reject(new Error("marimo has stopped.")));
      server.stdout.on("data", (text) => {
        const port = /http:\/\/[\w.]+:(\d+)/.exec(text)?.[1];
        if (port) resolve(`http://127.0.0.1:${port}/`);
      });
    });
    // What marimo logs of itself as it starts and stops is not ours to judge.
    const page = await shared.open(t, address, { tolerate: /^(?!.*obscost)/is });
    await assertWorks(page);
    const cost = await (await ready(page)).getAttribute("observation-cost");
    await page.getByText(`Python has ${cost}.`).waitFor();
    await page.getByRole("button", { name: "Dearer" }).click();
    await page.locator('obscost-demo[observation-cost="3"][data-state=ready]').waitFor();
    assert.match(await result(page), /costs 3\b/);
  } finally {
    if (server.kill()) await once(server, "exit");
  }
}

test("marimo with the Python package, where Python reads the reader's settings and changes them", (t) =>
  assertMarimoWorks(t, recipes("marimo")[0], installObscost()));

test("marimo with the widget's file, likewise", (t) => assertMarimoWorks(t, recipes("marimo")[1]));
