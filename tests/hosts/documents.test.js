import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { programPath } from "../../tools/setup.js";
import { which } from "../../tools/shell.js";
import { ready, useBrowser } from "../browser/support.js";
import { assertWorks, folder, OFFLINE, python, pythonForNotes, recipes } from "./support.js";

const shared = useBrowser();

test("Sphinx with MyST", async (t) => {
  const [conf, page] = recipes("Sphinx");
  const { directory, address } = folder(t, "_static/obscost.js", {
    "conf.py": conf,
    "index.md": "# Notes\n\n```{toctree}\nweek/looking\n```\n",
    "week/looking.md": `# Looking\n\n${page}`,
  });
  execFileSync(python(), ["-m", "sphinx", "-q", "-W", ".", "_build"], { cwd: directory });
  await assertWorks(await shared.open(t, address("_build/week/looking.html"), { offline: true }));
});

for (const inside of [false, true]) {
  test(`pandoc, with the script ${inside ? "inside" : "beside"} the page`, async (t) => {
    const { directory, address } = folder(t, "obscost.js", { "notes.md": `% Notes\n\n${recipes("Pandoc")[0]}` });
    const pandoc = (...args) => execFileSync(programPath("pandoc"), args, { cwd: directory, encoding: "utf8" });
    const embed = pandoc("--help").match(/--embed-resources/)?.[0] ?? "--self-contained";
    pandoc("--standalone", "notes.md", "-o", "notes.html", ...(inside ? [embed] : []));
    if (inside) rmSync(join(directory, "obscost.js"));
    await assertWorks(await shared.open(t, address("notes.html"), { offline: true }));
  });
}

const ifThere = (program) => ({ skip: !which([program]) && `${program} is not on the PATH` });

test("Quarto's page, and its slides, where the figure fits under a heading", ifThere("quarto"), async (t) => {
  const [block] = recipes("Pandoc");
  const large = block.replace("lesson=", "projector lesson=");
  const board = block.replace(' figures="summary,value"', "");
  const { directory, address } = folder(t, "obscost.js", {
    "notes.qmd": `---\ntitle: Notes\nresources: [obscost.js]\n---\n\n${block}`,
    "slides.qmd": `---\nformat:\n  revealjs:\n    theme: dark\n---\n\n## One\n\n${large}\n## All\n\n${board}`,
  });
  for (const name of ["notes.qmd", "slides.qmd"])
    execFileSync("quarto", ["render", name, "--quiet"], { cwd: directory });
  await assertWorks(await shared.open(t, address("notes.html"), OFFLINE));

  const page = await shared.open(t, address("slides.html"), OFFLINE);
  await assertWorks(page);
  const deck = await page.locator(".slides").boundingBox();
  for (const index of [0, 1]) {
    await page.evaluate((index) => Reveal.slide(index), index);
    const element = page.locator("section.present obscost-demo[data-state=ready]");
    const { y, height } = await element.locator(".obscost[data-theme=dark]").boundingBox();
    assert.ok(y + height <= deck.y + deck.height + 1, `slide ${index} ends at ${y + height}`);
  }
});

test("MkDocs Material, with its theme switch", async (t) => {
  const [setting, element] = recipes("MkDocs");
  const palette = [
    { scheme: "default", toggle: { icon: "material/weather-night", name: "To dark" } },
    { scheme: "slate", toggle: { icon: "material/weather-sunny", name: "To light" } },
  ];
  const { directory, address } = folder(t, "docs/obscost.js", {
    "mkdocs.yml": `site_name: Notes\nplugins: []\ntheme: ${JSON.stringify({ name: "material", palette })}\n${setting}`,
    "docs/looking.md": `# Looking\n\n${element}`,
  });
  execFileSync(pythonForNotes(), ["-m", "mkdocs", "build", "--quiet"], { cwd: directory });
  const page = await shared.open(t, address("site/looking/index.html"), { ...OFFLINE, colorScheme: "dark" });
  await assertWorks(page);
  for (const theme of ["dark", "light"]) {
    await page.getByTitle(`To ${theme}`).click();
    await (await ready(page)).locator(`[data-theme=${theme}]`).waitFor();
  }
});
