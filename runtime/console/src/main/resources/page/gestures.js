// Turns a mouse, a pen or fingers on the map into drags, taps and zooms.
import { apart } from "./painter.js";

/** @import {Point} from "./types.js" */

/**
 * @typedef {object} Gestures All points are pixels of the element.
 * @property {(start: Point, last: Point, now: Point) => void} drag
 * @property {(factor: number, about: Point) => void} zoom
 * @property {(at: Point) => void} tap
 */

const TAP_PIXELS = 5;

/**
 * @param {HTMLElement} element
 * @param {Gestures} on
 */
export function listen(element, on) {
  /** @type {Map<number, Point>} */
  const down = new Map();
  let start = { x: 0, y: 0 };
  let moved = false;
  const pixel = (/** @type {MouseEvent} */ event) => ({ x: event.offsetX, y: event.offsetY });

  element.addEventListener("pointerdown", (event) => {
    element.setPointerCapture(event.pointerId);
    start = pixel(event);
    down.set(event.pointerId, start);
    moved = down.size > 1;
  });
  element.addEventListener("pointermove", (event) => {
    const [last, now] = [down.get(event.pointerId), pixel(event)];
    moved ||= apart(start, now) > TAP_PIXELS;
    if (!last || !moved) {
      return;
    }
    down.set(event.pointerId, now);
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      on.zoom(Math.max(1, apart(now, other)) / Math.max(1, apart(last, other)), other);
    } else {
      on.drag(start, last, now);
    }
  });
  element.addEventListener("pointerup", (event) => {
    if (down.delete(event.pointerId) && !moved) {
      on.tap(pixel(event));
    }
  });
  element.addEventListener("pointercancel", (event) => down.delete(event.pointerId));
  element.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      on.zoom(Math.exp(-event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 0.002 : 0.05)), pixel(event));
    },
    { passive: false },
  );
}
