// The map on the page, and the controls that move it.
import { Camera } from "./camera.js";
import { find } from "./dom.js";
import { listen } from "./gestures.js";
import { Painter, apart, colour } from "./painter.js";
import { PoseTool } from "./pose-tool.js";

/** @import {Link, Scene} from "./scene.js" */
/** @import {Point, Problem} from "./types.js" */

const ZOOM_STEP = 1.4;
const PAN_PIXELS = 60;
const PICK_PIXELS = 12;

export class MapView {
  /** @type {number | null} the id of the chosen loop closure */
  picked = null;

  onpick = () => {};

  #scene;
  #canvas = find("#map", HTMLCanvasElement);
  #camera = new Camera();
  #painter = new Painter(/** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext("2d")), this.#camera);
  #poseTool = new PoseTool(() => this.redraw());
  /** @type {Problem[]} */
  #problems = [];
  #frameAsked = false;
  /** @type {"fit" | "follow" | "free"} */
  #steering = "fit";

  /** @param {Scene} scene */
  constructor(scene) {
    this.#scene = scene;
    this.#wireControls();
    this.#wireGestures();
    const recolour = () => {
      scene.grid.colour(colour("free"), colour("occupied"));
      this.redraw();
    };
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", recolour);
    new ResizeObserver(() => this.redraw()).observe(this.#canvas);
    recolour();
  }

  redraw() {
    if (!this.#frameAsked) {
      this.#frameAsked = true;
      requestAnimationFrame(() => this.#draw());
    }
  }

  /** @param {number | null} id */
  pick(id) {
    this.picked = id;
    this.onpick();
    this.redraw();
  }

  /** @param {number} id of a loop closure to pick and bring to the middle */
  reveal(id) {
    this.lookAt(this.#scene.loops().find((link) => link.id === id)?.from ?? this.#camera.centre);
    this.pick(id);
  }

  /** @param {Point} point */
  lookAt({ x, y }) {
    this.#camera.centre = { x, y };
    this.#steer("free");
  }

  /** @param {Problem[]} problems */
  mark(problems) {
    if (JSON.stringify(problems) !== JSON.stringify(this.#problems)) {
      this.#problems = problems;
      this.redraw();
    }
  }

  #wireControls() {
    const follow = () => this.#steer(this.#steering === "follow" ? "free" : "follow");
    /** @type {Record<string, () => void>} */
    const keys = {
      ArrowLeft: () => this.#pan(PAN_PIXELS, 0),
      ArrowRight: () => this.#pan(-PAN_PIXELS, 0),
      ArrowUp: () => this.#pan(0, PAN_PIXELS),
      ArrowDown: () => this.#pan(0, -PAN_PIXELS),
      "+": () => this.#zoom(ZOOM_STEP),
      "=": () => this.#zoom(ZOOM_STEP),
      "-": () => this.#zoom(1 / ZOOM_STEP),
      0: () => this.#steer("fit"),
      f: follow,
      escape: () => this.pick(null),
    };
    this.#canvas.addEventListener("keydown", (event) => {
      const action = keys[event.key] ?? keys[event.key.toLowerCase()];
      if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        action();
      }
    });
    find("#zoom-in").onclick = keys["+"];
    find("#zoom-out").onclick = keys["-"];
    find("#fit").onclick = keys[0];
    find("#follow").onclick = follow;
    find("#layers").onchange = () => this.redraw();
  }

  #wireGestures() {
    const [camera, tool] = [this.#camera, this.#poseTool];
    listen(this.#canvas, {
      drag: (start, last, now) =>
        tool.isOpen ? tool.aim(camera.toMap(start), camera.toMap(now)) : this.#pan(now.x - last.x, now.y - last.y),
      zoom: (factor, about) => this.#zoom(factor, about),
      tap: (at) => (tool.isOpen ? tool.aim(camera.toMap(at)) : this.pick(this.#loopAt(camera.toMap(at)))),
    });
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  #pan(right, down) {
    this.#camera.pan(right, down);
    this.#steer("free");
  }

  /**
   * @param {number} factor
   * @param {Point} [about]
   */
  #zoom(factor, about) {
    this.#camera.zoom(factor, about);
    this.#steer(this.#steering === "follow" ? "follow" : "free");
  }

  /** @param {"fit" | "follow" | "free"} steering */
  #steer(steering) {
    this.#steering = steering;
    find("#fit").ariaPressed = String(steering === "fit");
    find("#follow").ariaPressed = String(steering === "follow");
    this.redraw();
  }

  /** @param {Point} point */
  #loopAt(point) {
    const near = this.#scene.loops().map((link) => ({ id: link.id, metres: distanceToLink(point, link) }));
    const [nearest] = near
      .filter(({ metres }) => metres * this.#camera.scale < PICK_PIXELS)
      .sort((a, b) => a.metres - b.metres);
    return nearest?.id ?? null;
  }

  #draw() {
    this.#frameAsked = false;
    const [scene, camera, canvas] = [this.#scene, this.#camera, this.#canvas];
    camera.width = Math.max(1, canvas.clientWidth);
    camera.height = Math.max(1, canvas.clientHeight);
    const bounds = this.#steering === "fit" && !this.#poseTool.isOpen ? scene.bounds() : null;
    if (bounds) {
      camera.fit(bounds);
    } else if (this.#steering === "follow" && scene.robot && !this.#poseTool.isOpen) {
      camera.centre = scene.robot;
    }
    const layers = new Set(
      [...document.querySelectorAll("#layers :checked")].map((box) => box.getAttribute("name") ?? ""),
    );
    this.#painter.paint(scene, { layers, picked: this.picked, ghost: this.#poseTool.pose(), problems: this.#problems });
    canvas.dataset.tiles = String(scene.grid.tileCount);
    canvas.dataset.hypotheses = String(scene.hypotheses.length);
    canvas.dataset.goal = String(scene.goal !== null);
    const ruler = camera.ruler();
    find("#scale span").textContent = ruler.label;
    find("#scale span").style.width = `${ruler.pixels}px`;
  }
}

/**
 * @param {Point} point
 * @param {Link} link
 */
function distanceToLink(point, { from, to }) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = Math.min(
    1,
    Math.max(0, ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy) || 0),
  );
  return apart(point, { x: from.x + along * dx, y: from.y + along * dy });
}
