/** Any text as LaTeX that compiles and stays text, with an upper estimate of the room that it takes. */

/** @typedef {{ tex: string, width: number }} Word its width is in em of Latin Modern */

/** A wider word than this may be broken between any two of its letters. */
export const WIDEST_WORD = 11;

/** Prints a character if the engine and its font have it, and otherwise its stand-in. */
export const FALLBACK = [
  "% pdfLaTeX prints a stand-in for a character that it lacks. LuaLaTeX prints the character, if your font has it.",
  String.raw`\providecommand\charor[2]{\ifdefined\Umathchar\iffontchar\font${"`"}#1 #1\else#2\fi\else#2\fi}%`,
];

const GREEK = "αalpha βbeta γgamma δdelta εvarepsilon θtheta λlambda μmu πpi ρrho σsigma τtau φvarphi ΔDelta ΣSigma";
const SIGNS = "×times ±pm ≤le ≥ge ≈approx ≠ne ∞infty →to ←leftarrow ↑uparrow ↓downarrow ✓surd ✗times ‖Vert";

/** @type {Record<string, string | undefined>} what TeX would take for a command, and signs that pdfLaTeX lacks in text */
const SPELLINGS = {
  ...Object.fromEntries([..."#$%&_{}"].map((sign) => [sign, `\\${sign}`])),
  // After the end of a row, TeX reads these as its options.
  ...Object.fromEntries([..."[]*"].map((sign) => [sign, `{${sign}}`])),
  ...Object.fromEntries([..."<>|"].map((sign) => [sign, `$${sign}$`])),
  ...Object.fromEntries(`${GREEK} ${SIGNS}`.split(" ").map((entry) => [entry[0], `$\\${entry.slice(1)}$`])),
  ...Object.fromEntries([..."₀₁₂₃₄₅₆₇₈₉"].map((sign, digit) => [sign, `$_${digit}$`])),
  ...Object.fromEntries([..."⁰¹²³⁴⁵⁶⁷⁸⁹"].map((sign, digit) => [sign, `$^${digit}$`])),
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "`": "\\textasciigrave{}",
  '"': "\\textquotedbl{}",
  "−": "$-$",
};

/** What pdfLaTeX can set in the font encoding T1: the Latin alphabets of Europe, but for a few letters, and their signs. */
const IN_T1 = /^(?![ĦħĸĿŀŉŦŧſ])[!-~¡-ſȘ-ț‘’‚“”„‹›–—…•‰€]$/u;

/** @type {[RegExp, number][]} the widest letter of each kind. Any other is taken to be as wide as a W. */
const WIDTHS = [
  [/^[fijlrt.,:;'!()[\]-]/, 0.4],
  [/^[a-lnopq-vx-z\d/]/, 0.56],
  [/^[A-LN-VX-Zmw%£$€−+]/, 0.84],
];

/** @type {(letter: string) => number} */
const measureLetter = (letter) => WIDTHS.find(([kind]) => kind.test(letter.normalize("NFD")))?.[1] ?? 1.05;

/** @type {(words: Word[], between?: string) => Word} */
const join = (words, between = "") => ({
  tex: words.map(({ tex }) => tex).join(between),
  width: words.reduce((total, { width }) => total + width, 0),
});

/** @type {(letter: string) => Word} */
function writeLetter(letter) {
  if (SPELLINGS[letter] || IN_T1.test(letter))
    return { tex: SPELLINGS[letter] ?? letter, width: measureLetter(letter) };
  const bare = letter.normalize("NFKD").replace(/\p{M}/gu, "");
  const code = letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  const standIn = join(Array.from(/^[a-z\d]{1,3}$/i.test(bare) ? bare : `(U+${code})`, writeLetter));
  return { tex: `\\charor{${letter}}{${standIn.tex}}`, width: standIn.width };
}

/**
 * @param {string} text
 * @returns {Word[]}
 */
export function writeWords(text) {
  const visible = text.normalize("NFC").replace(/[\p{Cf}\p{Cs}]/gu, "");
  return (visible.match(/[^\s\p{Cc}]+/gu) ?? []).map((word) => {
    const letters = Array.from(word, writeLetter);
    const { tex, width } = join(letters, join(letters).width > WIDEST_WORD ? "\\allowbreak{}" : "");
    // TeX would merge two hyphens into a dash, and two commas or apostrophes into a quotation mark.
    return { tex: tex.replace(/([-,'])(?=\1)/g, "$1{}"), width };
  });
}
