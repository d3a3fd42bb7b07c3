/** Brings files and pasted tables into a draft. This runs in the worker, as a large file takes seconds. */

import { applyFix, checkShape, matchNames, openFiles, previewFiles } from "../../build/obscost.js";
import { arrangeStates, hasRates, replaceAt, replaceMatrix, revise, toDraft, toModel } from "./draft.js";
import { evaluateParameters, evaluateRow, parseDraft, toNumber } from "./numbers.js";

/** @import { InputError, Kind, ModelFile, Note, Opened, Preview, WrittenModel } from "../api-types.js" */
/** @import { Draft, Row } from "./draft.js" */

/**
 * @typedef {object} Request
 * @property {Draft} draft
 * @property {ModelFile[]} files if there are none, the fix is for the draft itself
 * @property {string[]} fixes
 * @property {string} [timeUnit] the draft's, to which a table that joins it is converted
 * @property {number} [action] the one that text was pasted for
 * @property {boolean} [inRewards] whether it was pasted among the rewards
 */

/** @typedef {Pick<Note, "kind" | "message" | "fixes">} Remark an error or a note */

/**
 * @typedef {object} Import
 * @property {Draft} [draft] unless the files could not be laid out
 * @property {boolean} [isWhole] set if the draft is a model of its own, and not the present one with a table replaced
 * @property {Partial<Opened["settings"]>} settings
 * @property {Opened["tables"]} tables
 * @property {Remark[]} details
 * @property {Remark} [question]
 * @property {Preview[]} [previews] the user's tables, with their roles
 * @property {Payment[]} [payments] the first few amounts of the model that they made
 */

/** @typedef {{ state: string, action: string, amount: number, basis: "step" | "time" | "once" }} Payment */

/** @typedef {Import & { draft: Draft }} Found */

const MOST_PAYMENTS = 6;

/** The name of pasted text, and so of the action of a matrix in it. */
export const PASTED = "pasted";

/** @type {Kind[]} notes on a whole model, which say nothing of a matrix that joins one */
const OF_A_MODEL = ["no-rewards", "one-action"];

/** @type {(opened: Opened) => Found} */
function toImport({ model, ...rest }) {
  const draft = toDraft(model);
  // Where the files give no step, the page picks one, and says which with its advice.
  const details = rest.details.filter((note) => note.kind !== "step");
  const auto = hasRates(draft) && details.length < rest.details.length;
  return { ...rest, details, draft: auto ? { ...draft, step: "auto" } : draft };
}

/**
 * @param {unknown} error
 * @returns {error is InputError}
 */
const isInputError = (error) => error instanceof Error && "kind" in error;

/** @type {(message: string) => Remark} */
const toRemark = (message) => ({ kind: "assumed", message, fixes: [] });

/** @type {(request: Request) => string[]} the fixes for a table that joins the draft, and so must be in its unit of time */
const listJoiningFixes = ({ fixes, timeUnit }) => (timeUnit ? [`time-unit:${timeUnit}`, ...fixes] : fixes);

/** @type {(draft: Draft) => WrittenModel} what rewards are matched with. A slip in the draft is no reason to refuse them. */
function buildRewardTarget(draft) {
  const parameters = evaluateParameters(draft);
  const rates = hasRates(draft);
  /** @type {(row: Row, x: number) => Row} */
  const numbers = (row, x) => evaluateRow(row, parameters, rates ? 0 : 1, rates ? x : -1).map((value) => value || 0);
  const { id, states, actions } = draft;
  const matrices = draft.matrices.map((matrix) => matrix.map(numbers));
  const rewards = states.map(() => new Float64Array(actions.length));
  return { ...toModel({ id, states, actions, matrices, rewards, step: rates ? 1 : undefined }), parameters };
}

/**
 * Tables of rewards, for the actions that they are about. One-off amounts leave the running ones as they are.
 * @param {Request} request
 * @returns {Found}
 */
function importRewards(request) {
  const { draft, files, action } = request;
  const found = toImport(openFiles(files, { fixes: listJoiningFixes(request) }, buildRewardTarget(draft), action));
  /** @type {(rows: readonly Row[], old: readonly Row[] | undefined, roles: RegExp) => Row[]} */
  const merge = (rows, old, roles) => {
    const tables = found.tables.filter((table) => table.columns.some(({ role }) => roles.test(role ?? "")));
    const given = draft.actions.map((name) => tables.some((table) => table.actions.includes(name)));
    return rows.map((row, x) => Array.from(row, (entry, a) => (given[a] ? entry : (old?.[x][a] ?? 0))));
  };
  const rewards = merge(found.draft.rewards, draft.rewards, hasRates(draft) ? /^(reward|cost)/ : /reward|cost/);
  const lumps = found.draft.lumps ? merge(found.draft.lumps, draft.lumps, /^one-off/) : draft.lumps;
  const own = draft.parameters ?? [];
  const parameters = [...own, ...(found.draft.parameters ?? []).slice(own.length)];
  return { ...found, draft: revise(draft, { rewards, lumps, parameters }) };
}

/**
 * A matrix for one action. The draft takes on its states if they are others, by name or else by position.
 * @param {Request} request
 * @param {number} action
 * @param {Found} found
 * @returns {Found}
 */
function importMatrix(request, action, found) {
  const { draft, files } = request;
  checkShape(found.draft.states.length, draft.actions.length);
  if (hasRates(found.draft) && !hasRates(draft))
    throw new Error("These are rates. Set Entries to “Mean times or rates”, then paste them again.");
  // The draft says that these are rates, though their diagonal is left out.
  const hollow = hasRates(draft) && !hasRates(found.draft);
  const fixes = [...listJoiningFixes(request), ...(hollow ? ["rates"] : [])];
  const { draft: pasted, ...rest } = hollow || found.settings.timeUnit ? toImport(openFiles(files, { fixes })) : found;
  const details = rest.details.filter((note) => !OF_A_MODEL.includes(note.kind));
  const tables = rest.tables.map((table) => ({ ...table, message: `The matrix of “${draft.actions[action]}”.` }));
  const outcome = { ...rest, details, tables };
  /** @type {(matrix: readonly Row[]) => Row[]} */
  const entered = (matrix) => matrix.map((row, x) => (hollow ? replaceAt(row, x, "") : row));

  const byName = [...matchNames(draft.states, pasted.states)];
  if (pasted.states.length === draft.states.length && !byName.includes(-1)) {
    const order = draft.states.map((_, x) => byName.indexOf(x));
    return {
      ...outcome,
      draft: replaceMatrix(draft, action, entered(arrangeStates(pasted, draft.states, order).matrices[0])),
    };
  }
  const numbered = pasted.states.every((state, x) => state === String(x)) && byName.includes(-1);
  const sources = numbered ? pasted.states.map((_, x) => (x < draft.states.length ? x : -1)) : byName;
  const states = sources.map((from, x) => draft.states[from] ?? (numbered ? `state ${x + 1}` : pasted.states[x]));
  const removed = draft.states.filter((_, x) => !sources.includes(x));
  if (removed.length) {
    const names = removed.slice(0, 8).join(", ") + (removed.length > 8 ? ", …" : "");
    details.push(toRemark(`States that are not in this table were removed: ${names}.`));
  }
  if (sources.includes(-1))
    details.push(toRemark("Under the other actions, a new state is absorbing. Its rewards are 0."));
  return {
    ...outcome,
    draft: replaceMatrix(arrangeStates(draft, states, sources), action, entered(pasted.matrices[0])),
  };
}

/** @type {(request: Request) => Found} */
function read(request) {
  const { draft, files, fixes, action, inRewards } = request;
  if (!files.length) {
    const mended = toImport(applyFix(parseDraft(draft).model ?? toModel(draft), fixes[0]));
    return { ...mended, draft: { ...mended.draft, step: draft.step ?? mended.draft.step } };
  }
  if (inRewards) return importRewards(request);
  try {
    const found = toImport(openFiles(files, { fixes }));
    const lone = found.draft.actions.length === 1 && found.draft.actions[0] === PASTED;
    return action !== undefined && draft.matrices.length && lone
      ? importMatrix(request, action, found)
      : { ...found, isWhole: true };
  } catch (error) {
    if (!draft.matrices.length || !isInputError(error) || error.kind !== "only-rewards") throw error;
    const found = importRewards({ ...request, action: undefined });
    return { ...found, previews: previewFiles(files, { fixes }, buildRewardTarget(draft)) };
  }
}

/** @type {(draft: Draft) => Payment[]} the first amounts that are not 0, each action in turn */
function listPayments(draft) {
  const parameters = evaluateParameters(draft);
  /** @type {[Payment["basis"], readonly Row[] | undefined][]} */
  const tables = [
    [hasRates(draft) ? "time" : "step", draft.rewards],
    ["once", draft.lumps],
  ];
  const byAction = draft.actions.map((action, a) =>
    tables.flatMap(([basis, rows = []]) =>
      rows.map((row, x) => ({ state: draft.states[x], action, amount: toNumber(row[a], parameters), basis })),
    ),
  );
  const each = Math.ceil(MOST_PAYMENTS / draft.actions.length);
  return byAction.flatMap((all) => all.filter(({ amount }) => amount).slice(0, each)).slice(0, MOST_PAYMENTS);
}

/**
 * Files replace the model, except for rewards on their own, and a matrix pasted for an action.
 * @param {Request} request
 * @returns {Import}
 */
export function importFiles(request) {
  const { files, fixes, inRewards } = request;
  /** @type {(onto?: WrittenModel) => Preview[]} */
  const previews = (onto) => (files.length && !inRewards ? previewFiles(files, { fixes }, onto) : []);
  try {
    const found = read(request);
    const paid = found.tables.some((table) => table.columns.some(({ role }) => /reward|cost/.test(role ?? "")));
    return { ...found, previews: found.previews ?? previews(), payments: paid ? listPayments(found.draft) : [] };
  } catch (error) {
    if (!isInputError(error)) throw error;
    const { kind, message, fixes } = error;
    const shown =
      kind === "limit" ? [] : previews(request.draft.matrices.length ? buildRewardTarget(request.draft) : undefined);
    return { settings: {}, tables: [], details: [], question: { kind, message, fixes }, previews: shown };
  }
}
