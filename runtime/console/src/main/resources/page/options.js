// A form for any plug-in's options, made from what its Metatype declares.
import { operate, read } from "./api.js";
import { find, h, prose, show } from "./dom.js";
import { reasonOf, tell } from "./feedback.js";

/** @import {Option, Plugin, Status} from "./types.js" */

/** Options' names end in their unit. */
const UNITS = new Map(
  Object.entries({ metres: "m", seconds: "s", millis: "ms", radians: "rad", degrees: "°", hertz: "Hz", percent: "%" }),
);

export class OptionsPanel {
  #select = find("#options-of", HTMLSelectElement);
  #form = find("#options-form", HTMLFormElement);

  /** @type {Plugin[]} */
  #plugins = [];

  /** What the form was made from; it is made again only when that changes. */
  #source = "";

  /** @type {Status["options"]} */
  #set = {};

  constructor() {
    this.#select.onchange = () => this.#refresh();
  }

  /** @param {string} id */
  choose(id) {
    this.#select.value = id;
    this.#select.focus();
    this.#refresh();
  }

  /**
   * @param {Status} status
   * @param {Plugin[]} plugins
   */
  update(status, plugins) {
    const chosen = this.#select.value;
    const ids = ["mapper", ...plugins.map((plugin) => plugin.id).sort()];
    this.#plugins = plugins;
    this.#set = status.options;
    show(this.#select, ...ids.map((id) => h("option", { value: id }, id)));
    if (this.#select.value !== chosen) {
      this.#select.value = ids.includes(chosen) ? chosen : ids[0];
    }
    this.#refresh();
  }

  #refresh() {
    const id = this.#select.value;
    const plugin = this.#plugins.find((candidate) => candidate.id === id);
    const source = JSON.stringify([id, plugin?.version, this.#set[id]]);
    if (source === this.#source) {
      return;
    }
    this.#source = source;
    read(`/api/options/${encodeURIComponent(id)}`).then(
      (answer) => {
        if (source === this.#source) {
          this.#build(
            id,
            plugin?.description ?? "The runtime’s own options.",
            /** @type {{options: Option[]}} */ (answer).options,
          );
        }
      },
      (failure) => {
        this.#source = "";
        this.#form.replaceChildren(h("p.bad", {}, reasonOf(failure)));
      },
    );
  }

  /**
   * @param {string} id
   * @param {string} description
   * @param {Option[]} options
   */
  #build(id, description, options) {
    const fields = options.map((option) => ({ option, input: inputFor(option) }));
    const refusal = h("p.bad", { id: "refusal", role: "alert" });
    const defaults = () => fields.forEach(({ option, input }) => setValue(input, option.default));
    const buttons = h(
      "div.row",
      {},
      h("button.primary", {}, "Apply"),
      h("button", { type: "button", onclick: defaults }, "Fill in defaults"),
    );
    this.#form.dataset.plugin = id;
    this.#form.replaceChildren(
      h("p.quiet", {}, ...prose(description)),
      ...fields.map(({ option, input }) => row(option, input)),
      options.length > 0 ? h("footer", {}, refusal, buttons) : h("p.empty", {}, "It has no options."),
    );
    this.#form.onsubmit = async (event) => {
      event.preventDefault();
      const changes = fields
        .map(({ option, input }) => ({ option, value: valueOf(input) }))
        .filter(({ option, value }) => value !== option.value)
        .map(({ option, value }) => [option.name, value === option.default ? null : value]);
      let reason = "";
      try {
        tell(
          changes.length === 0
            ? "Nothing was changed."
            : await operate("POST", `/api/options/${encodeURIComponent(id)}`, Object.fromEntries(changes)),
        );
      } catch (failure) {
        reason = reasonOf(failure);
      }
      refusal.textContent = reason && `${reason} The old values stay in force.`;
      fields.forEach(({ option, input }) => (input.ariaInvalid = String(reason.includes(option.name))));
    };
  }
}

/** @param {Option} option */
function inputFor(option) {
  const common = { id: `option-${option.name}`, "aria-describedby": `about-${option.name}` };
  const input = /** @type {HTMLInputElement | HTMLSelectElement} */ (
    option.choices.length > 0
      ? h("select", common, ...option.choices.map((value) => h("option", { value }, value)))
      : h("input", { ...common, type: option.type === "boolean" ? "checkbox" : "text", autocomplete: "off" })
  );
  setValue(input, option.value);
  return input;
}

/**
 * @param {Option} option
 * @param {HTMLElement} input
 */
function row({ name, description, min, max, default: usual }, input) {
  const words = name.split(/(?=[A-Z])/).map((word) => word.toLowerCase());
  const unit = words.length > 1 && !words.includes("per") ? UNITS.get(words[words.length - 1]) : undefined;
  const label = words.slice(0, unit ? -1 : undefined).join(" ");
  const range = min && max ? `${min} to ${max}` : min ? `at least ${min}` : max && `at most ${max}`;
  return h(
    "div.option",
    {},
    h("label", { for: input.id }, label[0].toUpperCase() + label.slice(1), unit && h("span.quiet", {}, `, ${unit}`)),
    input,
    h("p.small", { id: `about-${name}` }, ...prose(description)),
    h("p.small.quiet", {}, h("code", {}, name), range && ` · ${range}`, ` · default ${usual || "empty"}`),
  );
}

/** @param {HTMLInputElement | HTMLSelectElement} input */
function valueOf(input) {
  return input instanceof HTMLInputElement && input.type === "checkbox" ? String(input.checked) : input.value.trim();
}

/**
 * @param {HTMLInputElement | HTMLSelectElement} input
 * @param {string} value
 */
function setValue(input, value) {
  if (input instanceof HTMLSelectElement) {
    input.selectedIndex = [...input.options].findIndex((choice) => choice.value.toLowerCase() === value.toLowerCase());
  } else {
    input.value = value;
    input.checked = value.toLowerCase() === "true";
  }
}
