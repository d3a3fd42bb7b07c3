/** Does one task for many inputs: among several workers if there are any, and otherwise in turn. */

/** @import { Lesson, Reply, Solver, Task, View, Work } from "../types.js" */

/**
 * Has a task done elsewhere, unless the signal says to give it up.
 * @typedef {(job: { lesson: string, task: string, input: unknown }, listen: (reply: Reply) => void, signal: AbortSignal) => void} Pool
 */
/** @typedef {{ index: number } & Pick<Reply, "done" | "progress" | "result" | "error">} News of one input */

/**
 * What a function gave, once it has been run to its end if it is long work.
 * @template T
 * @param {T | Work<T>} given
 * @returns {Work<T>}
 */
export function* asWork(given) {
  const long = Object(given)[Symbol.toStringTag] === "Generator";
  return long ? yield* /** @type {Work<T>} */ (given) : /** @type {T} */ (given);
}

/**
 * @template Input
 * @param {Task<Input, unknown>} task
 * @param {Input[]} inputs
 * @param {Solver} solver
 * @returns {Generator<News, void, void>}
 */
function* runInTurn(task, inputs, solver) {
  for (const [index, input] of inputs.entries()) {
    const work = asWork(task(input, solver));
    try {
      let step = work.next();
      for (; !step.done; step = work.next()) {
        yield { index, done: false, progress: typeof step.value === "number" ? step.value : undefined };
      }
      yield { index, done: true, result: step.value };
    } finally {
      work.return(undefined);
    }
  }
}

/**
 * @param {Pool} pool
 * @param {Parameters<Pool>[0][]} jobs
 * @returns {Generator<News | Promise<unknown>, void, void>}
 */
function* runInParallel(pool, jobs) {
  const stop = new AbortController();
  /** @type {News[]} */
  const inbox = [];
  /** @type {((value?: unknown) => void) | undefined} */
  let wake;
  jobs.forEach((job, index) => {
    /** @param {Reply} reply */
    const listen = (reply) => {
      inbox.push({ ...reply, index });
      wake?.();
    };
    pool(job, listen, stop.signal);
  });
  try {
    for (let left = jobs.length; left; ) {
      const news = inbox.shift();
      if (news?.error) throw new Error(news.error);
      if (news?.done) left--;
      yield news ??
        new Promise((resolve) => {
          wake = resolve;
        });
    }
  } finally {
    stop.abort();
  }
}

/**
 * @param {Solver} solver
 * @param {{ lesson: string, tasks: NonNullable<Lesson["tasks"]>, pool?: Pool }} [elsewhere] how other workers find a task
 * @returns {Solver["sweep"]}
 */
export function createSweep(solver, elsewhere) {
  /**
   * @template Input, Output
   * @param {Task<Input, Output>} task
   * @param {Input[]} inputs
   * @param {(results: (Output | undefined)[]) => View} [partial]
   * @returns {Work<Output[]>}
   */
  return function* (task, inputs, partial) {
    const { lesson = "", tasks = {}, pool } = elsewhere ?? {};
    const name = Object.keys(tasks).find((name) => tasks[name] === task) ?? "";
    if (elsewhere && !name) throw new Error("A sweep's task must be one of its lesson's tasks.");
    const jobs = inputs.map((input) => ({ lesson, task: name, input }));
    /** @type {(Output | undefined)[]} */
    const results = inputs.map(() => undefined);
    const shares = inputs.map(() => 0);
    if (partial) yield { progress: 0, view: partial(results) };
    for (const news of pool ? runInParallel(pool, jobs) : runInTurn(task, inputs, solver)) {
      if (news instanceof Promise) {
        yield news;
        continue;
      }
      results[news.index] = /** @type {Output} */ (news.result);
      shares[news.index] = news.done ? 1 : (news.progress ?? shares[news.index]);
      const progress = shares.reduce((sum, share) => sum + share) / shares.length;
      yield news.done && partial ? { progress, view: partial(results) } : progress;
    }
    return /** @type {Output[]} */ (results);
  };
}
