/** What an author takes away: a link, an iframe, an element, a widget, or one file that needs nothing else. */

import { isOn, toFragment } from "./link.js";

/**
 * @typedef {object} Origin
 * @property {string} [source] where the script was loaded from, unless it is written into the page
 * @property {string} [page] the site's address, if the script is part of it
 */

export const WIDGET = "obscost-widget.js";

/** Hosts that only this computer, or its own network, can reach. */
const PRIVATE =
  /^([^.]*|.*\.(local|localhost|internal|lan)|(0|10|127|169\.254|192\.168|172\.(1[6-9]|2\d|3[01]))[.\d]*\.\d+)$/;

/** Where a host allows scripts, this keeps the iframe before it as high as its contents. */
const FIT_FRAME =
  '<script>{ const frame = document.currentScript?.previousElementSibling; addEventListener("message", ({ source, data }) => ' +
  '{ if (source === frame?.contentWindow && data?.type === "obscost:height") frame.height = data.height; }); }</script>';

/** @param {string} text */
const escapeHtml = (text) =>
  text.replace(/[&<>"]/g, (symbol) => `&#${symbol.charCodeAt(0)};`).replaceAll("&#38;", "&amp;");

/** @param {[string, string][]} pairs */
function writeTag(pairs) {
  const attributes = pairs.map(([name, text]) => (text ? ` ${name}="${escapeHtml(text)}"` : ` ${name}`));
  return `<obscost-demo${attributes.join("")}></obscost-demo>`;
}

/** @param {Origin} origin */
function findSiteAddress({ page, source }) {
  return page ?? (source && /^(https?|file):/.test(source) ? new URL("obscost.html", source).href : "obscost.html");
}

/**
 * @param {[string, string][]} pairs the element's attributes
 * @param {{ origin: Origin, title: string, height: number, theme: string }} context as the author saw it
 */
export function writeLinkSnippets(pairs, { origin, title, height, theme }) {
  const site = findSiteAddress(origin);
  // A frame cannot see the page around it, and would follow the system's theme.
  const framed = toFragment(Object.entries({ ...Object.fromEntries(pairs), theme, embed: "" }));
  return {
    Link: site + toFragment(pairs),
    Iframe:
      `<iframe src="${escapeHtml(site + framed)}" title="${escapeHtml(title)}" sandbox="allow-scripts allow-downloads" ` +
      `allow="fullscreen *" width="100%" height="${height}" style="border: 0"></iframe>\n${FIT_FRAME}`,
  };
}

/** @param {string} text an attribute's, as a value that JSON and Python both read back as the same setting */
function writeLiteral(text) {
  try {
    const value = JSON.parse(text);
    const plain = typeof value === "number" || (text.startsWith("{") && !/true|false|null/.test(text));
    if (plain && JSON.stringify(value) === text) return text;
  } catch {
    // It is words.
  }
  return JSON.stringify(text);
}

/**
 * @param {[string, string][]} pairs the element's attributes
 * @param {Origin} origin
 */
export function writeElementSnippets(pairs, origin) {
  const settings = `{\n${pairs.map(([name, text]) => `  "${name}": ${writeLiteral(text)}`).join(",\n")}\n}`;
  return {
    Element: `<script src="${escapeHtml(origin.source ?? "obscost.js")}"></script>\n${writeTag(pairs)}`,
    MyST: `\`\`\`{anywidget} ./${WIDGET}\n{ "settings": ${settings} }\n\`\`\``,
    marimo: `import anywidget, marimo as mo, traitlets

class Obscost(anywidget.AnyWidget):
    _esm = mo.notebook_dir() / "${WIDGET}"
    settings = traitlets.Dict().tag(sync=True)

figure = mo.ui.anywidget(Obscost(settings=${settings}))
figure`,
  };
}

/** The whole script, made from the text that is running, so it needs no network. */
export const script = () => `(${obscostProgram})("${obscostPacked}");\n`.replace(/<(?=\/?script|!--)/gi, "\\x3c");

export const widgetFile = () => new Blob([`${script()}${obscostWidget}\n`], { type: "text/javascript" });

/**
 * Says so if the snippets name something that students cannot open.
 * @param {Origin} origin
 */
export function warnIfUnreachable(origin) {
  const [, scheme, host = ""] = /^(\w+):\/\/([^/]*?)(?::\d+)?\//.exec(findSiteAddress(origin)) ?? [];
  const advice = "Download the file and hand that out, or put the site on a public server and embed from there.";
  const missing = origin.source ? "" : "The element needs obscost.js, which is not part of this page.";
  if (scheme?.startsWith("http") && !PRIVATE.test(host)) return missing;
  const place = host ? `${host}, which only this computer or its network can reach` : "a file on this computer";
  return `Students cannot open these addresses: they name ${place}. ${missing} ${advice}`.replace("  ", " ");
}

/**
 * A page with the element and the whole script.
 * @param {[string, string][]} pairs
 * @param {string} title
 */
export function writeStandalonePage(pairs, title) {
  const { theme, figures = ",", projector } = Object.fromEntries(pairs);
  const scheme = theme === "light" || theme === "dark" ? theme : "light dark";
  const single = !figures.includes(",");
  const layout =
    single && isOn(projector)
      ? "body { margin: 0 } obscost-demo { height: 100vh; --obscost-size: var(--obscost-screen) }"
      : `body { max-width: ${single ? 50 : 82}rem; margin: 1rem auto }`;
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="${scheme}">
<title>${escapeHtml(title)}</title>
<style>${layout}</style>
<main>${writeTag(pairs)}</main>
<script>${script()}</script>
</html>
`;
  return new Blob([html], { type: "text/html" });
}
