/** A problem set as text: the students' sheets, the key, and Moodle's XML. None of it needs the DOM. */

import { writeCsv } from "../element/data.js";
import { formatNumber, isolate, quote } from "../format.js";
import { TOPICS } from "./settings.js";

/** @import { Equations } from "../lab/solver/equations.js" */
/** @import { Block } from "../lab/solver/working.js" */
/** @import { Answer, Question } from "./questions.js" */
/** @import { Topic } from "./settings.js" */

/** @typedef {{ equations: Equations, questions: Question[] }} Sheet */
/** @typedef {{ seed: number, topics: Topic[], sheets: Sheet[], notes: string[] }} ProblemSet */

const STYLES = `
@page { margin: 14mm }
body { max-width: 182mm; margin: 0 auto; background: white; color: black; font: 10.5pt / 1.3 Charter, Cambria, Georgia, serif; overflow-wrap: anywhere }
@media screen { body { padding: 0 1em } article { margin: 3em 0 } }
article + article { break-before: page }
header { display: flex; justify-content: space-between; align-items: baseline; gap: 2em; border-bottom: 1.5pt solid }
h1, h2 { margin: 0; font-size: 1.35em }
p { margin: 0.45em 0 }
.tables { display: flex; flex-wrap: wrap; align-items: start; gap: 0.3em 1.2em }
table { width: min-content; border: 0; border-collapse: collapse; font-size: 9.5pt; line-height: 1.2; font-variant-numeric: lining-nums tabular-nums }
caption { padding: 0.2em 0; font-weight: bold; text-align: left }
th, td { padding: 0.1em 0.3em; border: 0; border-bottom: 0.5pt solid #999; font-weight: normal; text-align: right }
td { white-space: nowrap }
th { font-style: italic; overflow-wrap: break-word; vertical-align: bottom }
th:first-child { padding-left: 0; text-align: left }
th[scope=row] { min-width: 5.6em }
ol { margin: 0.6em 0 0; padding-left: 1.4em }
li { margin-top: 0.6em; break-inside: avoid }
li p { margin: 0.2em 0 }
.answer { display: inline-block; margin-right: 1.2em }
.blank { display: inline-block; width: 4.5em; height: 1.5em; border-bottom: 0.5pt solid }
header .blank { width: 16em }
.working { padding-left: 0.7em; border-left: 1.5pt solid #bbb; font-size: 9.5pt }
small { color: #444; font-size: 0.9em }`;

/**
 * Besides HTML's own symbols, this hides those with which Moodle opens a cloze field, a formula or a file's address.
 * XML cannot hold control characters at all.
 * @type {(text: string) => string}
 */
const escapeText = (text) =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"{}[\]\\$@]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** @type {(value: number) => string} */
const writeExactly = (value) => formatNumber(value, 12);

/** @type {(caption: string, corner: string, columns: readonly string[], states: readonly string[], rows: number[][]) => string} */
function writeTable(caption, corner, columns, states, rows) {
  const head = [corner, ...columns].map((name) => `<th scope="col">${escapeText(isolate(name))}</th>`);
  const body = rows.map((row, x) => {
    const cells = row.map((value) => `<td>${writeExactly(value)}</td>`);
    return `<tr><th scope="row">${escapeText(isolate(states[x]))}</th>${cells.join("")}</tr>`;
  });
  // Moodle has none of our styles, so these attributes rule the table there.
  return `<table border="1" cellpadding="4"><caption>${escapeText(caption)}</caption><tr>${head.join("")}</tr>${body.join("")}</table>`;
}

/** @type {(equations: Equations) => string} */
function writeModel({ states, actions, discount, cost, rows, rewards, beliefs }) {
  const matrices = actions.map((name, a) => {
    const matrix = beliefs[a].map((powers) => powers[1]);
    return writeTable(`Chances under ${quote(name)}`, "from \\ to", states, states, matrix);
  });
  const earnings = states.map((_, x) => rewards.map((row) => row[x]));
  return [
    `<p>A system moves at random between states, which you see only by looking. A look costs <b><i>c</i> = ${writeExactly(cost)}</b> and takes no time.`,
    "After each look you choose an action, and hold it until the next. In each step you earn the reward for the present state and action, and then the state moves.",
    `Rewards and costs are discounted by <b><i>γ</i> = ${writeExactly(discount)}</b> a step, without end. You must look again after at most <b><i>N</i> = ${rows}</b> steps.</p>`,
    `<div class="tables">${matrices.join("\n")}\n${writeTable("Rewards", "state", actions, states, earnings)}</div>`,
    "<p>A value is the expected discounted sum of the rewards to come, less the costs of looks. Write <i>w</i>(<i>x</i>) for the value just after seeing the state <i>x</i>, with that look paid for,",
    "and <i>v<sub>n</sub></i>(<i>x</i>, <i>a</i>) for the value <i>n</i> steps after seeing <i>x</i> and choosing <i>a</i>, when you may either wait or look. Keep six significant digits in your working and your answers.</p>",
  ].join("\n");
}

/** @type {(question: Question, writeField: (answer: Answer) => string) => string} */
function writeQuestion({ ask, answers }, writeField) {
  const fields = answers.map(
    (answer) => `<span class="answer">${escapeText(answer.label)}: ${writeField(answer)}</span>`,
  );
  return `<p>${escapeText(ask)}</p>\n<p>${fields.join(" ")}</p>`;
}

/** @type {(working: Block[]) => string} */
function writeWorking(working) {
  const blocks = working.map(({ lines }) =>
    lines.map((line) =>
      line
        .map((run) => {
          if (typeof run === "string") return escapeText(run);
          return run.style === "strong" ? `<b>${escapeText(run.text)}</b>` : escapeText(run.text);
        })
        .join(""),
    ),
  );
  return `<div class="working">${blocks.map((lines) => `<p>${lines.join("<br>")}</p>`).join("\n")}</div>`;
}

/** @type {(title: string, body: string[]) => string} */
const writePage = (title, body) =>
  `<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<meta name="viewport" content="width=device-width, initial-scale=1">\n<title>${title}</title>\n<style>${STYLES}\n</style>\n${body.join("\n")}\n</html>\n`;

/** @type {(heading: string, aside: string, lead: string, items: string[]) => string} */
const writeArticle = (heading, aside, lead, items) =>
  `<article>\n<header><h2>${heading}</h2><span>${aside}</span></header>\n${lead}\n<ol>\n${items.map((item) => `<li>${item}</li>`).join("\n")}\n</ol>\n</article>`;

/** @type {(set: ProblemSet) => string} It does not give the seed, from which a student could make the key. */
export function writeSheets({ sheets }) {
  const blank = '<span class="blank"></span>';
  const articles = sheets.map(({ equations, questions }, index) => {
    const items = questions.map((question) => writeQuestion(question, () => blank));
    return writeArticle(`When to look: variant ${index + 1}`, `Name ${blank}`, writeModel(equations), items);
  });
  return writePage("Problem set", articles);
}

/** @type {(set: ProblemSet) => string} */
export function writeKey({ seed, sheets, notes }) {
  /** @param {Answer} answer */
  const writeAnswer = ({ value, tolerance }) =>
    `<b>${writeExactly(value)}</b>${tolerance ? ` <small>± ${writeExactly(tolerance)}</small>` : ""}`;
  const articles = sheets.map(({ equations: { cost, discount, rows }, questions }, index) => {
    const items = questions.map(
      (question) => `${writeQuestion(question, writeAnswer)}\n${writeWorking(question.working)}`,
    );
    const constants = `c = ${writeExactly(cost)}, γ = ${writeExactly(discount)}, N = ${rows}`;
    return writeArticle(`Key to variant ${index + 1}`, constants, "", items);
  });
  const lead = `This set has the seed ${seed}. ${notes.join(" ")} The working shows rounded numbers, but the answers were computed with every digit.`;
  return writePage("Key to the problem set", [`<p><small>${escapeText(lead)}</small></p>`, ...articles]);
}

/** @type {(set: ProblemSet) => string} */
export function writeKeyCsv({ topics, sheets }) {
  const rows = sheets.flatMap(({ questions }, variant) =>
    questions.flatMap(({ answers }, index) =>
      answers.map(({ label, value, tolerance }) => [variant + 1, index + 1, topics[index], label, value, tolerance]),
    ),
  );
  return writeCsv({ columns: ["variant", "question", "topic", "part", "answer", "tolerance"], rows });
}

/**
 * Each question is of the type "cloze", with a numerical field for each answer. No name ever stands inside a field.
 * A question of the type "category" files all that follow it.
 * @type {(set: ProblemSet) => string}
 */
export function writeMoodle({ seed, topics, sheets }) {
  /** @type {(tag: string, html: string) => string} */
  const wrap = (tag, html) => `<${tag} format="html"><text><![CDATA[${html}]]></text></${tag}>`;
  /** @param {Answer} answer */
  const writeField = ({ value, tolerance }) => `{1:NUMERICAL:=${value}:${tolerance}}`;
  const questions = topics.flatMap((topic, index) => [
    `<question type="category"><category><text>$course$/top/When to look, seed ${seed}/${index + 1}. ${TOPICS[topic]}</text></category></question>`,
    ...sheets.map(({ equations, questions: { [index]: question } }, variant) =>
      [
        '<question type="cloze">',
        `<name><text>${TOPICS[topic]}, variant ${variant + 1}</text></name>`,
        wrap("questiontext", `${writeModel(equations)}\n${writeQuestion(question, writeField)}`),
        wrap("generalfeedback", writeWorking(question.working)),
        "</question>",
      ].join("\n"),
    ),
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n${questions.join("\n")}\n</quiz>\n`;
}
