// Builds and updates elements. Text only ever becomes text nodes, so nothing from a bundle or a file is read as markup.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | undefined | ((event: Event) => unknown)>} Attributes */

const SVG_TAGS = new Set(["svg", "path", "line", "title"]);
const HANDLERS = /** @type {const} */ (["onclick", "onsubmit"]);

/**
 * @param {string} tag a name, and classes after dots
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = SVG_TAGS.has(name)
    ? document.createElementNS("http://www.w3.org/2000/svg", name)
    : document.createElement(name);
  element.classList.add(...classes.filter(Boolean));
  for (const [key, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      Object.assign(element, { [key]: value });
    } else if (value !== undefined && (value !== false || key.startsWith("aria-"))) {
      element.setAttribute(key, String(value));
    }
  }
  element.append(...nodes(children));
  return element;
}

/**
 * Makes an element's children look like these, keeping those that can stay, and with them focus and typed text.
 * @param {Element} parent
 * @param {Child[]} children
 */
export function show(parent, ...children) {
  const wanted = nodes(children);
  wanted.forEach((next, index) => {
    const present = parent.childNodes[index];
    if (!present) {
      parent.append(next);
    } else if (present.nodeName !== next.nodeName) {
      present.replaceWith(next);
    } else if (present instanceof Element && next instanceof Element) {
      update(present, next);
    } else if (present.nodeValue !== next.nodeValue) {
      present.nodeValue = next.nodeValue;
    }
  });
  [...parent.childNodes].slice(wanted.length).forEach((extra) => extra.remove());
}

/**
 * @template {Element} [T=HTMLElement]
 * @param {string} selector
 * @param {new () => T} [type]
 * @returns {T}
 */
export function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof (type ?? HTMLElement))) {
    throw new Error(`The page has no ${selector}`);
  }
  return /** @type {T} */ (element);
}

/**
 * A number to a fixed count of decimals, or a dash where there is none.
 * @param {number | null | undefined} value
 */
export function figure(value, decimals = 0) {
  return value?.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals }) ?? "–";
}

/**
 * A description, with what it has between backticks set as code.
 * @param {string} text
 */
export function prose(text) {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : h("code", {}, part)));
}

/** @param {Child[]} children */
function nodes(children) {
  return children.flatMap((child) => (!child ? [] : typeof child === "string" ? new Text(child) : child));
}

/**
 * @param {Element} present
 * @param {Element} next
 */
function update(present, next) {
  for (const name of new Set([...present.getAttributeNames(), ...next.getAttributeNames()])) {
    const value = next.getAttribute(name);
    if (name === "aria-busy" || value === present.getAttribute(name)) {
      continue;
    }
    if (value === null) {
      present.removeAttribute(name);
    } else {
      present.setAttribute(name, value);
    }
  }
  if (present instanceof HTMLElement && next instanceof HTMLElement) {
    HANDLERS.forEach((handler) => Object.assign(present, { [handler]: next[handler] }));
  }
  show(present, ...next.childNodes);
}
