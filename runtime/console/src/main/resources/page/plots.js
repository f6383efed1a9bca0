// χ² and the time for each scan, with swaps marked.
import { figure, find, h, show } from "./dom.js";

/** @import {Swap} from "./types.js" */

const [SCAN, CHI2, MEAN_MS, LONGEST_MS] = [0, 1, 2, 3];

/** A few peaks, such as the first scan’s time or χ² before a loop is solved, must not flatten the rest. */
const SHARE_SHOWN = 0.95;

/**
 * @param {number[][]} samples
 * @param {Swap[]} swaps
 */
export function showPlots(samples, swaps) {
  const latest = samples.at(-1);
  const chi2 = { title: "χ²", now: figure(latest?.[CHI2], 1), unit: "", column: CHI2 };
  const now = `${figure(latest?.[MEAN_MS], 2)} ms, at most ${figure(latest?.[LONGEST_MS], 1)}`;
  const time = { title: "Time for each scan", now, unit: " ms", column: MEAN_MS };
  show(find("#chi2"), ...plot(chi2, samples, swaps));
  show(find("#time"), ...plot(time, samples, swaps));
}

/**
 * @param {{title: string, now: string, unit: string, column: number}} what
 * @param {number[][]} samples
 * @param {Swap[]} swaps
 */
function plot({ title, now, unit, column }, samples, swaps) {
  const heading = h("strong", {}, title);
  if (samples.length < 2) {
    return [h("figcaption", {}, heading), h("p.empty.small", {}, "This fills as scans arrive.")];
  }
  const [first, last] = [samples[0][SCAN], samples[samples.length - 1][SCAN]];
  const sorted = samples.map((row) => row[column]).sort((a, b) => a - b);
  const usual = sorted[Math.floor((sorted.length - 1) * SHARE_SHOWN)];
  const top = roundUp(Math.max(usual, samples[samples.length - 1][column]));
  const x = (/** @type {number} */ scan) => Math.min(100, (100 * (scan - first)) / Math.max(1, last - first));
  const y = (/** @type {number} */ value) => Math.max(0, 100 - (100 * value) / top);
  const line = samples.map((row) => `${x(row[SCAN]).toFixed(2)} ${y(row[column]).toFixed(1)}`).join("L");
  const marks = swaps.filter((swap) => swap.scan >= first).map((swap) => mark(swap, x(swap.scan)));
  const ceiling = h("span.quiet.small", {}, `${figure(top, top < 1 ? 2 : 0)}${unit}`);
  const note = h("span.grow", {}, `scan ${figure(first)}`, marks.length > 0 && " · dashes mark swaps");
  return [
    h("figcaption.row", {}, heading, h("span.quiet.grow.clipped", {}, now), ceiling),
    h(
      "svg",
      { viewBox: "0 0 100 100", preserveAspectRatio: "none", role: "img", "aria-label": `${title}, now ${now}` },
      h("line.top", { x1: 0, x2: 100, y1: 0, y2: 0 }),
      h("path.area", { d: `M0 100L${line}L100 100Z` }),
      h("path.curve", { d: `M${line}` }),
      ...marks,
    ),
    h("p.row.quiet.small", {}, note, figure(last)),
  ];
}

/**
 * @param {Swap} swap
 * @param {number} x
 */
function mark({ role, from, to }, x) {
  return h("line.swap", { x1: x, x2: x, y1: 0, y2: 100 }, h("title", {}, `${role}: ${from} to ${to}`));
}

/** @param {number} value */
function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(Math.max(value, 0.01)));
  return power * ([1, 2, 3, 5].find((step) => step * power >= value) ?? 10);
}
