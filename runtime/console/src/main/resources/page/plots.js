// χ² and the time for each scan, with swaps marked.
import { figure, find, h, show } from "./dom.js";

/** @import {Swap} from "./types.js" */

const [SCAN, CHI2, MEAN_MS, LONGEST_MS] = [0, 1, 2, 3];

/**
 * @param {number[][]} samples
 * @param {Swap[]} swaps
 */
export function showPlots(samples, swaps) {
  const latest = samples.at(-1);
  const chi2 = { title: "χ²", now: figure(latest?.[CHI2], 1), unit: "", curve: CHI2, area: CHI2 };
  const now = `${figure(latest?.[MEAN_MS], 2)} ms, longest shaded`;
  const time = { title: "Time for each scan", now, unit: " ms", curve: MEAN_MS, area: LONGEST_MS };
  show(find("#chi2"), ...plot(chi2, samples, swaps));
  show(find("#time"), ...plot(time, samples, swaps));
}

/**
 * @param {{title: string, now: string, unit: string, curve: number, area: number}} what
 * @param {number[][]} samples
 * @param {Swap[]} swaps
 */
function plot({ title, now, unit, curve, area }, samples, swaps) {
  const heading = h("strong", {}, title);
  if (samples.length < 2) {
    return [h("figcaption", {}, heading), h("p.empty.small", {}, "This fills as scans arrive.")];
  }
  const [first, last] = [samples[0][SCAN], samples[samples.length - 1][SCAN]];
  // One slow scan, such as the first, must not flatten all the others.
  const sorted = samples.map((row) => row[area]).sort((a, b) => a - b);
  const top = roundUp(sorted[Math.floor((sorted.length - 1) * (area === curve ? 1 : 0.95))]);
  const x = (/** @type {number} */ scan) => ((100 * (scan - first)) / Math.max(1, last - first)).toFixed(2);
  const line = (/** @type {number} */ column) =>
    samples.map((row) => `${x(row[SCAN])} ${(100 - Math.min(100, (100 * row[column]) / top)).toFixed(1)}`).join("L");
  const marks = swaps
    .filter((swap) => swap.scan >= first)
    .map((swap) => {
      const at = x(Math.min(swap.scan, last));
      return h(
        "line.swap",
        { x1: at, x2: at, y1: 0, y2: 100 },
        h("title", {}, `${swap.role}: ${swap.from} to ${swap.to}`),
      );
    });
  return [
    h(
      "figcaption.row",
      {},
      heading,
      h("span.quiet.grow.clipped", {}, now),
      h("span.quiet.small", {}, `${figure(top, top < 1 ? 2 : 0)}${unit}`),
    ),
    h(
      "svg",
      { viewBox: "0 0 100 100", preserveAspectRatio: "none", role: "img", "aria-label": `${title}, now ${now}` },
      h("line.top", { x1: 0, x2: 100, y1: 0, y2: 0 }),
      h("path.area", { d: `M0 100L${line(area)}L100 100Z` }),
      h("path.curve", { d: `M${line(curve)}` }),
      ...marks,
    ),
    h(
      "p.row.quiet.small",
      {},
      h("span.grow", {}, `scan ${figure(first)}`),
      marks.length > 0 && h("span.grow", {}, h("span.mark", {}, "┆ "), "swap"),
      h("span", {}, figure(last)),
    ),
  ];
}

/** @param {number} value */
function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(Math.max(value, 0.01)));
  return power * ([1, 2, 3, 5].find((step) => step * power >= value) ?? 10);
}
