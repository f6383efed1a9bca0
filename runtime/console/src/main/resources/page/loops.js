// Loop closures: a list with the worst first, and the card of the one that is picked on the map.
import { operate } from "./api.js";
import { figure, find, h, show } from "./dom.js";
import { acting } from "./feedback.js";

/** @import {MapView} from "./map-view.js" */
/** @import {Loop} from "./types.js" */

const MOST_LISTED = 50;

/**
 * @param {Loop[]} loops
 * @param {MapView} map
 */
export function showLoops(loops, map) {
  const picked = loops.find((loop) => loop.id === map.picked);
  find("#picked").hidden = !picked || !find("#pose").hidden;
  show(find("#picked"), ...(picked ? card(picked, map) : []));
  const panel = find("#loops");
  if (loops.length === 0) {
    show(panel, h("p.empty", {}, "No loop has been closed yet. Closures appear when the robot returns to a place."));
    return;
  }
  // Rows must not change places under a pointer or the keyboard's focus.
  const held = panel.matches(":hover, :focus-within") ? [...panel.querySelectorAll("[data-loop]")] : [];
  const listed =
    held.length > 0
      ? held.flatMap((shown) => loops.find((loop) => String(loop.id) === shown.getAttribute("data-loop")) ?? [])
      : [...loops].sort((a, b) => b.chi2 - a.chi2).slice(0, MOST_LISTED);
  const titles = ["Closure", "Keyframes", "χ²", ""].map((title) => h("th", {}, title));
  show(
    panel,
    h("p.quiet", {}, `The ${listed.length} of ${figure(loops.length)} that fit worst. Pick others on the map.`),
    h("table", {}, h("thead", {}, h("tr", {}, ...titles)), h("tbody", {}, ...listed.map((loop) => row(loop, map)))),
  );
}

/**
 * @param {Loop} loop
 * @param {MapView} map
 */
function row(loop, map) {
  const reveal = { "aria-label": `Show closure ${loop.id} on the map`, onclick: () => map.reveal(loop.id) };
  return h(
    loop.enabled ? "tr" : "tr.quiet",
    { "data-loop": loop.id, "aria-current": loop.id === map.picked },
    h("td", {}, h("button.plain.reveal", reveal, String(loop.id))),
    h("td", {}, `${loop.from} – ${loop.to}`),
    h("td", {}, figure(loop.chi2, 1)),
    h("td", {}, toggle("button.plain.toggle", loop)),
  );
}

/**
 * @param {Loop} loop
 * @param {MapView} map
 */
function card(loop, map) {
  return [
    h("strong", {}, `Loop closure ${loop.id}${loop.enabled ? "" : ", disabled"}`),
    h("p.quiet", {}, `Keyframes ${loop.from} and ${loop.to} · χ² ${figure(loop.chi2, 1)} · by ${loop.author}`),
    h("div.row", {}, toggle("button.primary", loop), h("button", { onclick: () => map.pick(null) }, "Close")),
  ];
}

/**
 * @param {string} tag
 * @param {Loop} loop
 */
function toggle(tag, { id, enabled }) {
  const onclick = acting(() => operate("PUT", `/api/loops/${id}`, { enabled: !enabled }));
  return h(tag, { onclick }, enabled ? "Disable" : "Enable");
}
