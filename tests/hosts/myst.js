/** Builds a page with mystmd, and shows it with MyST's own renderers. The book theme around them is not on npm. */

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { run, target } from "../../tools/shell.js";

const PACKAGES = [
  "mystmd",
  "myst-to-react",
  "@myst-theme/anywidget",
  "@myst-theme/providers",
  "react@18",
  "react-dom@18",
];
const home = join(target, "myst");

const THEME = `
  import { ANY_RENDERERS } from "@myst-theme/anywidget";
  import { mergeRenderers, ThemeProvider } from "@myst-theme/providers";
  import { DEFAULT_RENDERERS, MyST } from "myst-to-react";
  import { createRoot } from "react-dom/client";
  const renderers = mergeRenderers([DEFAULT_RENDERERS, ANY_RENDERERS]);
  createRoot(document.querySelector("main")).render(
    <ThemeProvider renderers={renderers} theme="light" setTheme={() => {}}><MyST ast={MDAST} /></ThemeProvider>,
  );`;

/**
 * Builds the `index.md` of a folder.
 * @returns the folder to serve, where it is `index.html`
 */
export async function buildMyst(directory) {
  if (!existsSync(join(home, "node_modules/myst-to-react"))) {
    run("npm", ["install", `--prefix=${home}`, "--no-audit", "--no-fund", "--legacy-peer-deps", ...PACKAGES]);
  }
  mkdirSync(join(directory, "theme"));
  writeFileSync(
    join(directory, "theme/template.yml"),
    "jtex: v1\ntitle: Bare\nbuild: { install: echo, start: echo }\n",
  );
  writeFileSync(join(directory, "myst.yml"), "version: 1\nproject: { title: Notes }\nsite: { template: ./theme }\n");
  const myst = join(home, "node_modules/mystmd/dist/myst.cjs");
  execFileSync(process.execPath, [myst, "build", "--site", "--strict", "--ci"], { cwd: directory });

  const site = join(directory, "_build/site/public");
  const { mdast } = JSON.parse(readFileSync(join(directory, "_build/site/content/index.json")));
  await build({
    stdin: { contents: THEME, loader: "jsx", resolveDir: home },
    jsx: "automatic",
    define: {
      MDAST: JSON.stringify(mdast).replaceAll('"esm":"/', '"esm":"./'),
      "process.env.NODE_ENV": '"production"',
    },
    bundle: true,
    outfile: join(site, "theme.js"),
  });
  const html =
    '<!doctype html><meta charset="utf-8"><main style="max-width: 50em"></main><script src="theme.js"></script>';
  writeFileSync(join(site, "index.html"), html);
  return site;
}
