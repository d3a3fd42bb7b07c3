/** Puts a view's `subject` into its exported picture and into its file's name. */

import { fitText } from "../scene/shapes.js";

/** The height of the heading above the picture. */
const BAND = 32;
const LONGEST_IN_NAME = 40;

/**
 * The name `own-diagram` and the subject "Action: service" give `own-diagram-action-service`.
 * @param {string} file
 * @param {string} [subject]
 */
export function nameFile(file, subject = "") {
  // A sign before a number is spelt out, or the actions +1 and −1 would share a name.
  const signed = subject.replace(/(?<=^|\s)[−-](?=\d)/g, "minus ").replace(/\+(?=\d)/g, "plus ");
  const words = signed.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return [file, [...words.join("-")].slice(0, LONGEST_IN_NAME).join("")].filter(Boolean).join("-");
}

/**
 * @param {string} svg a document in the light theme, with a width and a height
 * @param {string} subject
 * @returns {string} the same picture under a heading
 */
export function addHeading(svg, subject) {
  const [width, height] = ["width", "height"].map((name) => Number(svg.match(`\\s${name}="([\\d.]+)`)?.[1]));
  const words = fitText(subject.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " "), width - BAND, 17);
  const text = words.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const size = `width="${width}" height="${height + BAND}" viewBox="0 0 ${width} ${height + BAND}"`;
  const type = 'font-family="Arial, sans-serif" font-size="16" font-weight="600" text-anchor="middle" fill="#1f2430"';
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" ${size}><rect width="100%" height="100%" fill="#ffffff"/>` +
    `<text x="${width / 2}" y="22" ${type}>${text}</text><g transform="translate(0 ${BAND})">${svg}</g></svg>`
  );
}
