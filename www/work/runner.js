/** Computes panels in short slices, so that new orders can replace stale ones. It runs in the worker if there is one. */

import { messageOf } from "../format.js";
import { createSolver } from "./solver.js";
import { asWork, createSweep } from "./sweep.js";

/** @import { Lesson, Lessons, Order, Reply, Request, Solver, Work } from "../types.js" */
/** @import { Pool } from "./sweep.js" */

/**
 * @typedef {object} Job
 * @property {Pick<Reply, "owner" | "serial" | "panel">} reply
 * @property {Work<Partial<Reply>>} work
 * @property {Set<string>} used
 * @property {number} spent
 * @property {boolean} [waiting] for other workers
 */

const SLICE_MS = 12;

/**
 * @param {Lesson} lesson
 * @param {Request} request
 * @param {string} id
 * @param {Set<string>} used receives the name of each setting that the panel reads
 * @param {Solver} solver
 * @param {Pool} [pool]
 * @returns {Work<Partial<Reply>>}
 */
function* compute({ panels, tasks = {} }, { lesson, settings, input }, id, used, solver, pool) {
  if (tasks[id]) return { result: yield* asWork(tasks[id](/** @type {never} */ (input), solver)) };
  const watched = new Proxy(settings, {
    get(target, name) {
      used.add(String(name));
      return target[String(name)];
    },
  });
  const sweep = createSweep(solver, { lesson, tasks, pool });
  const panel = panels.find((panel) => panel.id === id);
  return { view: yield* asWork(panel?.compute(watched, { ...solver, sweep }) ?? {}) };
}

/**
 * @param {Lessons} lessons
 * @param {(reply: Reply) => void} post
 * @param {Pool} [pool] workers to share sweeps among
 * @returns {(orders: Order[]) => void}
 */
export function createRunner(lessons, post, pool) {
  /** @type {Map<string, Job>} */
  const jobs = new Map();
  /** @type {Job | undefined} */
  let running;
  let scheduled = false;
  let reported = 0;

  /** @type {(job: Job, news: Partial<Reply>) => void} */
  const tell = (job, news) => post({ ...job.reply, used: [...job.used], done: false, ...news });
  /** @type {(job: Job | undefined, progress: number) => void} */
  const report = (job, progress) => {
    if (!job || performance.now() - reported < 50) return;
    reported = performance.now();
    tell(job, { progress });
  };
  const solver = createSolver((progress) => report(running, progress));

  /** @type {(key: string, job: Job) => void} */
  function advance(key, job) {
    const began = performance.now();
    running = job;
    try {
      const { done, value } = job.work.next();
      if (done) jobs.delete(key);
      if (done) tell(job, { done, ...value });
      else if (typeof value === "number") report(job, value);
      else if (value instanceof Promise) {
        job.waiting = true;
        value.then(() => {
          job.waiting = false;
          schedule();
        });
      } else tell(job, value);
    } catch (error) {
      jobs.delete(key);
      const fatal = error instanceof WebAssembly.RuntimeError;
      const message = messageOf(error);
      tell(job, { done: true, fatal, error: fatal ? "The solver ran out of memory. Try a smaller problem." : message });
    }
    job.spent += performance.now() - began;
  }

  const runnable = () => [...jobs].filter(([, job]) => !job.waiting);
  // A message, unlike a timer, is not delayed.
  const channel = new MessageChannel();
  channel.port1.onmessage = () => {
    scheduled = false;
    const end = performance.now() + SLICE_MS;
    // The job that has had least time goes next, so quick panels never wait for slow ones.
    while (runnable().length && performance.now() < end)
      advance(...runnable().reduce((a, b) => (b[1].spent < a[1].spent ? b : a)));
    schedule();
  };
  function schedule() {
    if (scheduled || !runnable().length) return;
    scheduled = true;
    channel.port2.postMessage(null);
  }

  /** @param {Order} order */
  function obey(order) {
    const { owner, panels } = "run" in order ? order.run : order.drop;
    for (const panel of panels) {
      const key = `${owner} ${panel}`;
      jobs.get(key)?.work.return({});
      jobs.delete(key);
      if (!("run" in order)) continue;
      /** @type {Set<string>} */
      const used = new Set();
      const work = compute(lessons[order.run.lesson], order.run, panel, used, solver, pool);
      jobs.set(key, { reply: { owner, serial: order.run.serial, panel }, work, used, spent: 0 });
    }
  }

  return (orders) => {
    orders.forEach(obey);
    schedule();
  };
}
