/** Draws a working as paragraphs of coloured text, wrapped to a width. */

import { actionColour, EDGE, FOG, INK, LOOK, SOFT, VALUE } from "../../scene/colours.js";
import { label, rect, shape, widthOf } from "../../scene/shapes.js";

/** @import { Attributes, Drawing } from "../../scene/shapes.js" */
/** @import { Block, Line, Tone } from "./working.js" */

export const LINE_HEIGHT = 21;
/** Equations are read closely, so their type is larger than a label's. */
const SIZE = 16;
const INDENT = 12;
const PADDING = 4;
const GAP = 6;
const BAR = 8;
/** `widthOf` errs on the wide side, by more than this for digits and spaces. */
const SLACK = 0.93;

/** @type {Record<string, Attributes>} */
const STYLES = {
  strong: { "font-weight": 600 },
  soft: { fill: SOFT },
  value: { fill: VALUE, "font-weight": 600 },
  look: { fill: LOOK, "font-weight": 600 },
};

/** @type {(tone: Tone) => string} */
export const colourOf = (tone) =>
  typeof tone === "number" ? actionColour(tone) : tone === "look" ? "var(--coin)" : EDGE;

/** @type {Record<string, number>} */
const letterWidths = {};
/** @type {(letter: string) => number} */
function measureLetter(letter) {
  letterWidths[letter] ??= SLACK * widthOf(letter, SIZE);
  return letterWidths[letter];
}

/** @type {(line: Line, width: number) => Line[]} a product stays whole, as does a bracket if it can, and a sign stays with its term */
function wrap(line, width) {
  const runs = line.map((run) => (typeof run === "string" ? { text: run, style: undefined } : run));
  const whole = runs.map(({ text }) => text).join("");
  const words = whole.replace(/([+−=×]) /g, "$1_").replace(/ ×|\d [vw](?=[(₀-₉])/g, (tied) => tied.replace(" ", "_"));
  const edges = [0];
  for (let i = 0; i < whole.length; i++) edges.push(edges[i] + measureLetter(whole[i]));
  const starts = [0];
  let [depth, term] = [0, 0];
  for (const { 0: word, index } of words.matchAll(/[^ ]+/g)) {
    if (depth <= 0) term = index;
    depth += word.split("(").length - word.split(")").length;
    for (const cut of [term, index]) {
      const start = starts[starts.length - 1];
      const needed = edges[index + word.length] - edges[start] + (start ? INDENT : 0);
      if (needed <= width) break;
      if (cut > start) starts.push(cut);
    }
  }
  return starts.map((start, i) => {
    let offset = 0;
    return runs.flatMap(({ text, style }) => {
      const part = text.slice(Math.max(0, start - offset), Math.max(0, (starts[i + 1] ?? Infinity) - offset));
      offset += text.length;
      return !part ? [] : style ? { text: part, style } : part;
    });
  });
}

/** @type {(belief: number[], y: number, width: number) => Drawing} a bar of fog, cut in proportion to the chances */
function drawBelief(belief, y, width) {
  let x = 0;
  return belief.map((chance) => {
    x += chance * width;
    return chance * width > 3 && rect(x - chance * width, y, chance * width - 2, BAR - 2, { rx: 3, fill: FOG });
  });
}

/**
 * @param {Block[]} blocks
 * @param {number} width
 * @returns {{ drawing: Drawing, height: number }} with its top left at the origin
 */
export function layOutBlocks(blocks, width) {
  let y = 0;
  const drawing = blocks.map(({ lines, tone, wins, belief }) => {
    const top = y;
    const [left, padding] = tone === undefined ? [0, 0] : [INDENT, PADDING];
    y += padding;
    const texts = lines.map((line) =>
      wrap(line, width - left - padding).map((runs, i) => {
        const spans = runs.map((run) => (typeof run === "string" ? run : shape("tspan", STYLES[run.style], run.text)));
        const hanging = i && (tone !== undefined || line.length > 1) ? INDENT : 0;
        y += LINE_HEIGHT;
        return {
          ...label(left + hanging, y - LINE_HEIGHT / 2, "", { anchor: "start", fill: INK, size: SIZE }),
          children: spans,
        };
      }),
    );
    const bar = belief && drawBelief(belief, y + 1, width);
    y += padding + (belief ? BAR : 0);
    const box = tone !== undefined && [
      rect(0, top, width, y - top, { rx: 4, fill: colourOf(tone), "fill-opacity": wins ? 0.18 : 0 }),
      rect(0, top, 3, y - top, { rx: 1.5, fill: colourOf(tone) }),
    ];
    y += GAP;
    return shape("g", {}, box, texts, bar);
  });
  return { drawing, height: y };
}
