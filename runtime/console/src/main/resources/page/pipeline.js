// The roles, each with its active plug-in and the alternatives, and the shadow beside the one that it rivals.
import { operate } from "./api.js";
import { figure, find, h, show } from "./dom.js";
import { acting } from "./feedback.js";

/** @import {Plugin, RoleStatus, Sensor, Shadow, Status} from "./types.js" */

/** @type {Record<string, string>} in the order in which a scan meets them */
const ROLES = {
  filters: "Filters",
  frontend: "Front-end",
  matcher: "Matcher",
  places: "Places",
  "loop-matcher": "Loop matcher",
  backend: "Back-end",
  refiner: "Refiner",
  localizer: "Localiser",
  explorer: "Explorer",
};

/** The default chain, whose order matters. */
const FILTERS = ["mount", "body", "timing"];

const NONE = { id: "none", description: "Leave this role empty.", obstacles: {} };

/**
 * @param {Status} status
 * @param {Plugin[]} plugins
 * @param {(id: string) => void} openOptions
 */
export function showPipeline(status, plugins, openOptions) {
  const options = (/** @type {string} */ id) =>
    id !== NONE.id &&
    h("button.plain.small", { "aria-label": `Options of ${id}`, onclick: () => openOptions(id) }, "Options");
  const roles = Object.entries(ROLES).map(([role, title]) => {
    const [filled, active] = [status.roles[role], status.active[role]];
    const kind = role === "loop-matcher" ? "matcher" : role;
    const offered = [...plugins.filter((plugin) => plugin.role === kind), ...(role === "frontend" ? [] : [NONE])];
    return h(
      "section.role",
      { "data-role": role },
      h(
        "div.row",
        {},
        h("h2.grow", {}, title),
        ...(active === NONE.id && filled.health === "ok" ? [] : health(filled)),
        role !== "filters" && options(active),
      ),
      h("ul.choices", {}, ...offered.map((plugin) => choice(role, plugin, status))),
      filled.health !== "ok" &&
        h("p.small.warn", {}, `${filled.chosen} is not serving${active === NONE.id ? "" : `; ${active} stands in`}.`),
      filled.state && h("p.small.quiet", {}, filled.state),
      ...(role === "filters" ? status.corrections.map(({ finding }) => h("p.small.quiet.learnt", {}, finding)) : []),
      status.shadow?.role === role && trial(status.shadow, status),
    );
  });
  const hint = h("p.hint.small.quiet", {}, "A name swaps at once. “Shadow” tries it on a copy of the map first.");
  show(find("#pipeline"), sensors(status.sensors), ...roles, hint);
}

/** @param {RoleStatus} role */
function health({ health: word, version, ms_per_scan: millis }) {
  return [
    h(`span.dot.${{ ok: "good", fallback: "warn" }[word] ?? "bad"}`),
    h("span.small.quiet", {}, [word, version, millis ? `${figure(millis, 2)} ms` : ""].filter(Boolean).join(" · ")),
  ];
}

/**
 * @param {string} role
 * @param {Pick<Plugin, "id" | "description" | "obstacles">} plugin
 * @param {Status} status
 */
function choice(role, { id, description, obstacles }, status) {
  const active = status.active[role].split(",").includes(id);
  const plugin = role === "filters" ? toggled(status.active[role], id) : id;
  const shadowed = status.shadow?.role === role && status.shadow.plugin === plugin;
  const obstacle = active ? undefined : obstacles[role];
  const swap = { title: obstacle ?? description, "aria-pressed": active, onclick: use(role, plugin) };
  const label = `Try ${id} in shadow`;
  const shadow = {
    title: label,
    "aria-label": label,
    onclick: acting(() => operate("PUT", "/api/shadow", { role, plugin })),
  };
  return h(
    `li.choice.${active ? "active" : shadowed ? "shadowed" : obstacle ? "blocked" : ""}`,
    { "data-plugin": id },
    h("button.use.clipped", swap, id),
    !active && !obstacle && id !== NONE.id && h("button.try", shadow, "Shadow"),
  );
}

/**
 * The chain of filters without this one, or with it: a shipped one in its usual place, any other at the end.
 * @param {string} chain
 * @param {string} id
 */
function toggled(chain, id) {
  const ids = chain.split(",").filter((other) => other !== NONE.id);
  const others = ids.filter((other) => other !== id);
  if (others.length === ids.length) {
    const followers = FILTERS.includes(id) ? FILTERS.slice(FILTERS.indexOf(id)) : [];
    const place = others.findIndex((other) => followers.includes(other));
    others.splice(place < 0 ? others.length : place, 0, id);
  }
  return id === NONE.id ? id : others.join() || NONE.id;
}

/**
 * @param {string} role
 * @param {string} plugin
 */
function use(role, plugin) {
  return acting(() => operate("PUT", `/api/roles/${role}`, { plugin }));
}

/**
 * @param {Shadow} shadow
 * @param {Status} status
 */
function trial(shadow, status) {
  const row = (/** @type {string} */ label, /** @type {string} */ active, /** @type {string} */ candidate) =>
    h("tr", {}, h("th", { scope: "row" }, label), h("td", {}, active), h("td", {}, candidate));
  return h(
    "div.trial",
    {},
    h(
      "table",
      {},
      h(
        "tr",
        {},
        h("td", {}, h("strong", {}, "In shadow")),
        h("th", {}, status.active[shadow.role]),
        h("th.candidate", {}, shadow.plugin),
      ),
      row("χ²", figure(status.chi2, 1), figure(shadow.chi2, 1)),
      row("Time for each scan, ms", figure(status.roles[shadow.role].ms_per_scan, 2), figure(shadow.ms_per_scan, 2)),
      row("Apart now, m", "", figure(shadow.distance_m, 3)),
      row("Apart overall, RMS m", "", figure(shadow.rms_m, 3)),
    ),
    h(
      "div.row",
      {},
      shadow.state === "running"
        ? h("p.grow.small.quiet", {}, `${figure(shadow.scans)} scans`)
        : h("p.grow.small.warn", {}, shadow.state),
      h("button.end", { onclick: acting(() => operate("DELETE", "/api/shadow")) }, "End"),
      h("button.primary", { onclick: use(shadow.role, shadow.plugin) }, "Promote"),
    ),
  );
}

/** @param {Sensor[]} list */
function sensors(list) {
  const entries = list.map(({ plugin, version, state, source, scans_per_second: rate }) =>
    h(
      "li.row",
      { title: source },
      h("span.grow.clipped", {}, `${plugin} `, h("span.quiet", {}, source.replace(/^\/.*\//, ""))),
      h("span.small.quiet", {}, [state, version, rate ? `${figure(rate)} scans/s` : ""].filter(Boolean).join(" · ")),
    ),
  );
  const field = {
    name: "source",
    required: true,
    placeholder: "A file or an address",
    "aria-label": "Source",
  };
  return h(
    "section.role",
    { "data-role": "sensor" },
    h("div.row", {}, h("h2", {}, "Sensors")),
    h("ul", {}, ...entries),
    h(
      "form.row",
      { onsubmit: addSource },
      h("input.grow", field),
      h("button", { value: "POST" }, "Add"),
      list.length > 0 && h("button", { value: "PUT" }, "Replace"),
    ),
  );
}

const addSource = acting(async (event) => {
  const input = find("[name=source]", HTMLInputElement);
  const method = (event instanceof SubmitEvent && event.submitter?.getAttribute("value")) || "POST";
  const result = await operate(method, "/api/sources", { source: input.value.trim() });
  input.value = "";
  return result;
});
