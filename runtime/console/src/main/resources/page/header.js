// The state of the run, the mode and the download; and the notice that covers the map when there is nothing to see.
import { download, operate } from "./api.js";
import { figure, find, h, show } from "./dom.js";
import { acting } from "./feedback.js";

/** @import {Status} from "./types.js" */
/** @typedef {"connecting" | "up" | "down" | "signed-out"} Link */

const NOTICES = {
  connecting: ["Connecting", "Looking for the container."],
  down: ["Disconnected", "The container does not answer. This page reconnects by itself when it is back."],
  "signed-out": ["Not signed in", "Open the link that “cairn run” printed. It carries this container’s token."],
  up: ["No scans yet", "Add a recording or a live sensor under Pipeline, and the map will grow here."],
};

/**
 * @param {Link} link
 * @param {Status | null} status
 * @param {boolean} hasMap
 */
export function showHeader(link, status, hasMap) {
  const [title, advice] = NOTICES[link];
  document.body.dataset.link = link;
  document.querySelectorAll(".needs-link").forEach((part) => part.toggleAttribute("inert", link !== "up"));
  show(find("#notice"), ...(link === "up" && hasMap ? [] : [h("h2", {}, title), h("p.quiet", {}, advice)]));
  const [tone, words] = link === "up" && status ? stateOf(status) : [link === "connecting" ? "" : "bad", title];
  show(
    find("#summary"),
    h("span.row", {}, h(`span.dot.${tone}`), h("strong", {}, words)),
    ...(status ? counts(status) : []),
  );
  show(
    find("#actions"),
    status !== null &&
      status.roles.explorer.chosen !== "none" &&
      h("button.primary", { id: "stop-exploring", onclick: stopExploring }, "Stop exploring"),
    status && modes(status),
    status && h("button", { id: "download", onclick: saveMap }, "Download map"),
  );
}

/** @param {Status} status */
function stateOf({ state, mode, located }) {
  if (state === "tracking") {
    return located
      ? ["good", mode === "map" ? "Mapping" : "Localising"]
      : ["warn", "Lost: looking for the robot in the map"];
  }
  return [state === "failed" ? "bad" : state === "buffering" ? "warn" : "", state[0].toUpperCase() + state.slice(1)];
}

/** @param {Status} status */
function counts(status) {
  const dropped = Object.entries(status.scans_dropped);
  const lost = dropped.reduce((sum, [, count]) => sum + count, 0);
  const count = (/** @type {number} */ value, /** @type {string} */ label, title = "") =>
    h("span", { title }, figure(value), h("span.quiet", {}, ` ${label}`));
  return [
    // A map from an earlier run has keyframes before this run has scans.
    (status.scans_used > 0 || status.keyframes === 0) && count(status.scans_used, "scans", "In this run"),
    count(status.keyframes, "keyframes"),
    count(status.loop_closures, "loop closures"),
    status.scans_waiting > 10 && count(status.scans_waiting, "waiting"),
    lost > 0 && count(lost, "dropped", dropped.map(([reason, scans]) => `${reason}: ${scans}`).join("\n")),
  ];
}

/** @param {Status} status */
function modes(status) {
  const buttons = Object.entries({ map: "Map", localize: "Localise" }).map(([mode, label]) => {
    const onclick = acting(() => operate("PUT", "/api/mode", { mode }));
    return h("button", { id: `mode-${mode}`, "aria-pressed": status.mode === mode, onclick }, label);
  });
  return h("div.segments", { role: "group", "aria-label": "Mode" }, ...buttons);
}

const stopExploring = acting(() => operate("PUT", "/api/roles/explorer", { plugin: "none" }));

const saveMap = acting(async () => {
  const href = URL.createObjectURL(await download("/api/map.zip"));
  Object.assign(document.createElement("a"), { href, download: "map.zip" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return "The map is in your downloads, as map.zip.";
});
