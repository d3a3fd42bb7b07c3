/** Runs the examples in the README and `docs/`, and holds the manual's names to the product's. */

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { toKebabCase } from "../../www/format.js";
import { lessons } from "../../www/lessons/index.js";
import { api } from "./support.js";

const at = (path) => new URL(`../../${path}`, import.meta.url);
const page = (path) => readFileSync(at(path), "utf8");
const examples = (path) => [...page(path).matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);
const run = (code) => import(`data:text/javascript,${encodeURIComponent(code)}`);

for (const path of [
  "README.md",
  "docs/api.md",
  "docs/parameters.md",
  "docs/learning.md",
  "docs/plans.md",
  "docs/mathematics.md",
]) {
  test(`the examples in ${path} give the values in their comments`, async () => {
    const body = examples(path)
      .join("")
      .replace(/^(import .*|const api = .*)$/gm, "")
      .replace(/^(.+); +\/\/ ("[^"]*"|-?[\d.]+)/gm, (_, code, shown) => `found.push([${code}, '${shown}']); //`);
    const { found } = await run(
      `import { load } from "${at("dist/index.js")}"; const api = await load(); export const found = []; ${body}`,
    );
    assert.ok(found.length >= 2);
    for (const [value, shown] of found) {
      const decimals = shown.split(".")[1]?.length;
      assert.equal(decimals && typeof value === "number" ? value.toFixed(decimals) : JSON.stringify(value), shown);
    }
  });
}

test("the example of a lesson computes its panel", async () => {
  const [code] = examples("docs/architecture.md");
  const { example } = await run(
    code.replace(/from "(.*)"/g, (_, path) => `from "${at(`www/lessons/example/${path}`)}"`),
  );
  const [dear, free] = [0.5, 0].map((observationCost) => example.panels[0].compute({ observationCost }, api));
  assert.ok(free.figure.series[0].y[1] > dear.figure.series[0].y[1]);
});

test("the embedding page lists every lesson's figures, settings and defaults", () => {
  const quoted = (names) => names.map((name) => `\`${name}\``).join(", ");
  for (const [name, { panels, parameters }] of Object.entries(lessons)) {
    const settings = Object.entries(parameters).map(([key, one]) => `${toKebabCase(key)}=${one.format(one.default)}`);
    const row = `| \`${name}\` | ${quoted(panels.map((panel) => panel.id))} | ${quoted(settings)} |`;
    assert.ok(page("docs/embedding.md").includes(row), row);
  }
});

test("every link between the pages leads to a file and a heading", () => {
  const pages = readdirSync(at("docs")).filter((name) => name.endsWith(".md"));
  const slug = (line) => line.toLowerCase().replace(/^#+ |[^\w -]/g, "");
  for (const path of ["README.md", ...pages.map((name) => `docs/${name}`)]) {
    for (const [, link] of page(path).matchAll(/\]\((?!http)([^)]+)\)/g)) {
      const target = new URL(link, at(path));
      assert.ok(existsSync(target), `${path}: ${link}`);
      if (!target.hash) continue;
      const headings = readFileSync(target, "utf8").match(/^#+ .*/gm);
      assert.ok(headings.map(slug).includes(target.hash.slice(1).replaceAll("-", " ")), `${path}: ${link}`);
    }
  }
});
