/** Writes a scene as a small SVG file with one shape to a line, and compares two such files. */

/** The file takes its colours from the checkout, from either `tests/scenes/snapshots/` or `target/scenes/`. */
const THEMES = ["../../../www/styles/theme.css", "../../www/styles/theme.css"];
const DECIMAL = /-?\d*\.\d+(?:e-\d+)?|-?\d+e-\d+/g;

const escapeXml = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** To a tenth of a pixel. A number under 1, such as an opacity or a scale, keeps a further digit. */
const round = (number) => String(Number(Number(number).toFixed(Math.abs(number) < 1 ? 2 : 1)));

function writeShape(shape) {
  if (typeof shape === "string") return escapeXml(shape);
  const { tag, attributes, children } = shape;
  const pairs = Object.entries(attributes)
    .filter(([name, value]) => name !== "key" && value !== undefined)
    .map(([name, value]) => ` ${name}="${escapeXml(String(value).replace(DECIMAL, round).trim())}"`);
  const inside = children.map((child) => (typeof child === "string" || tag === "text" ? "" : "\n") + writeShape(child));
  return `<${tag}${pairs.join("")}${inside.length ? `>${inside.join("")}</${tag}>` : "/>"}`;
}

export function writeSvg(root) {
  const own = { xmlns: "http://www.w3.org/2000/svg", class: "obscost", "font-family": "Arial, sans-serif" };
  const sheets = THEMES.map((path) => `<?xml-stylesheet href="${path}"?>`).join("");
  return `${sheets}\n${writeShape({ ...root, attributes: { ...own, ...root.attributes } })}\n`;
}

/**
 * Words must agree exactly. A number in an attribute may differ by one in its last digit, because JavaScript engines
 * differ in the last bits of functions such as `Math.sin`, and a number may then round the other way.
 */
function linesAgree(one, other) {
  const [a, b] = [one, other].map((line) => line.split(/(-?\d+\.?\d*)(?=[^<>]*>)/));
  const isNear = (x, y) => Math.abs(x - y) < (Math.min(Math.abs(x), Math.abs(y)) < 1 ? 0.011 : 0.11);
  return a.length === b.length && a.every((part, i) => (i % 2 ? isNear(Number(part), Number(b[i])) : part === b[i]));
}

/** The first difference between two files, in words, or nothing if they show the same picture. */
export function findDifference(snapshot, drawn) {
  const [before, after] = [snapshot, drawn].map((text) => text.split("\n"));
  const line = before.findIndex((text, i) => !linesAgree(text, after[i] ?? ""));
  if (line >= 0)
    return `Line ${line + 1} was\n  ${before[line].slice(0, 300)}\nand is\n  ${after[line]?.slice(0, 300)}`;
}
