/** Bundles `www/`, `index.html` and the built wasm into `dist/`, and `obscost solve` into `build/`. */

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import temml from "temml";
import { declarations } from "./declarations.js";
import { crates, IN_REVEAL, notices, npmPackages, UNLISTED } from "./notices.js";
import { root } from "./shell.js";

/** Old enough that a browser without wasm SIMD still parses the script, and can say what it lacks. */
const TARGET = ["es2020", "chrome91", "firefox90", "safari15"];

/** @type {Set<string>} every file that has gone into a bundle, for the licence notices */
const inputs = new Set();

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} [options]
 */
async function bundleFile(entry, options = {}) {
  const common = { absWorkingDir: root, entryPoints: [entry], bundle: true, minify: true, target: TARGET };
  const { outputFiles, metafile } = await build({
    ...common,
    charset: "ascii",
    ...options,
    write: false,
    metafile: true,
  });
  for (const path of Object.keys(metafile.inputs)) inputs.add(path);
  const text = outputFiles[0].text.trim();
  // esbuild leaves regular expressions unescaped, and a host page that is not in UTF-8 would misread them.
  return entry.endsWith(".js")
    ? text.replace(/[\u0080-\uffff]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`)
    : text;
}

/** @type {import("esbuild").Plugin} */
const stylesAsText = {
  name: "styles-as-text",
  setup: (plugin) =>
    plugin.onLoad({ filter: /\.css$/ }, async ({ path }) => ({ contents: await bundleFile(path), loader: "text" })),
};

/**
 * Turns `$…$` and `$$…$$` into MathML. Temml's style attributes, which a content policy may forbid, become classes.
 * @param {string} source
 * @returns {{ html: string, styles: string }}
 */
function typeset(source) {
  /** @type {string[]} */
  const rules = [];
  /** @type {(tag: string, style: string) => string} */
  const replaceStyle = (tag, style) => {
    // The gap between a matrix's columns must grow with the type, as it does on a slide.
    const rule = style.replaceAll("5.9776pt", "0.5em");
    if (!rules.includes(rule)) rules.push(rule);
    const own = /class="(.*?)"/.exec(tag)?.[1] ?? "";
    return `${tag.replace(/ (class|style)=".*?"|>$/g, "")} class="${own} tex-${rules.indexOf(rule)}">`;
  };
  const html = source.replace(/(\(?)(\$\$?)([^$]+)\2([,.;:?)]*)/g, (_, before, fence, escaped, after) => {
    const tex = escaped.replaceAll("&amp;", "&").replaceAll("&lt;", "<").replaceAll("&gt;", ">");
    const math = temml
      .renderToString(tex, { displayMode: fence === "$$", throwOnError: true, trust: true })
      .replace(/<[^>]* style="(.*?)"[^>]*>/g, replaceStyle);
    if (fence === "$$") return `${before}<div class="equation" tabindex="0">${math}</div>${after}`;
    return before || after ? `<span class="unbroken">${before}${math}${after}</span>` : math;
  });
  return { html, styles: rules.map((rule, index) => `:root:root .tex-${index}{${rule}}`).join("") };
}

/** @param {string} path */
const read = (path) => readFileSync(join(root, path), "utf8");

/** @type {(path: string, text: string) => void} leaves an unchanged file alone, as a test or a page may be reading it */
function write(path, text) {
  if (!existsSync(join(root, path)) || read(path) !== text) writeFileSync(join(root, path), text);
}

/** @param {string} html */
const insertStories = (html) =>
  html.replace(/<section data-lesson="(\w+)".*?>/g, (tag, name) => tag + read(`www/lessons/${name}/story.html`));

/**
 * The strictest content security policy under which the page works in full. `docs/embedding.md` explains it.
 * @param {{ script: string, styles: string }} inline what the one-file page holds
 */
function buildPolicy({ script, styles }) {
  /** @param {string} text */
  const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  const code = `script-src 'self' 'wasm-unsafe-eval' ${hash(script)}; style-src 'self' ${hash(styles)}`;
  return `default-src 'none'; ${code}; worker-src blob:; img-src data:; font-src data:\n`;
}

/** @type {(script: string) => string} It may be written into a page, by us, a notebook or pandoc. */
const escapeScript = (script) => script.replace(/<(?=\/?script|!--)/gi, "\\x3c");

/** @type {(script: string) => Promise<string>} the slides as one file, with reveal.js and this script inside */
async function bundleLecture(script) {
  const { html, styles } = typeset(read("www/lecture/slides.html"));
  const [deck, sheet] = await Promise.all([
    bundleFile("www/lecture/main.js", { format: "iife" }),
    bundleFile("www/lecture/lecture.css", { loader: { ".woff2": "dataurl" } }),
  ]);
  const licences = notices([...npmPackages(["node_modules/reveal.js"]), ...IN_REVEAL]);
  return html
    .replace(
      '<script src="main.js">',
      () => `<script>/*! ${licences}\n*/${escapeScript(deck)}</script>\n<script>${script}`,
    )
    .replace(/<link rel="stylesheet".*?>/, () => `<style>${sheet}${styles}</style>`);
}

/** Writes nothing until all is made, so a failure leaves the last good build. */
export async function bundle() {
  const set = typeset(insertStories(read("index.html")));
  const widget = await bundleFile("www/widget.js", { format: "esm" });
  const define = { obscostWidget: JSON.stringify(widget) };
  const [library, command, program, sheet] = await Promise.all([
    bundleFile("www/api.js", { format: "esm", minify: false }),
    bundleFile("cli/solve/index.js", { format: "esm", external: ["node:*"] }),
    bundleFile("www/main.js", { format: "iife", plugins: [stylesAsText], define }),
    bundleFile("www/site/page.css", { loader: { ".woff2": "dataurl" } }),
  ]);
  const styles = sheet + set.styles;
  const licences = `/*! ${notices([...Object.values(UNLISTED), ...crates(), ...npmPackages([...inputs].sort())])}\n*/`;

  // One named function holds the program and the wasm stays outside it, so the worker can run the function's text.
  // The notices are inside, as a file that Embed saves is made of that text too.
  const packed = /"(.*)"/.exec(read("build/packed.js"))?.[1];
  const whole = `(function obscostProgram(obscostPacked){${licences}\n${program}})("${packed}");\n`;
  const script = escapeScript(whole);

  const files = {
    "index.js": `${licences}\n${library}\n`,
    "index.d.ts": declarations(),
    "obscost.js": script,
    "obscost-widget.js": `${script}${widget}\n`,
    "obscost.css": styles,
    "index.html": set.html.replace("www/site/page.css", "obscost.css").replaceAll('="dist/', '="'),
    "obscost.html": set.html
      .replace(/<p class="offline">.*?<\/p>/gs, "")
      .replace(/<link rel="stylesheet".*?>/, () => `<style>${styles}</style>`)
      .replace(' src="dist/obscost.js">', () => `>${script}`),
    "lecture.html": await bundleLecture(script),
    "policy.txt": buildPolicy({ script, styles }),
  };
  mkdirSync(join(root, "dist"), { recursive: true });
  for (const name of readdirSync(join(root, "dist"))) {
    if (!(name in files)) rmSync(join(root, "dist", name), { recursive: true });
  }
  for (const [name, text] of Object.entries(files)) write(`dist/${name}`, text);
  // It is in the package, but no part of the site.
  write("build/solve.js", `${licences}\n${command}\n`);
}
