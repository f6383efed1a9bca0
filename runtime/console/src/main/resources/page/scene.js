// This page's copy of the container's scene, brought up to date piece by piece.
import { Grid } from "./grid.js";

/** @import {Box, Point, Pose, SceneChange, Shape} from "./types.js" */
/** @typedef {{id: number, style: string, isLoop: boolean, from: Point, to: Point}} Link */

const KINDS = ["odometry", "tracking", "loop"];
const CONDITIONS = ["", "strained", "conflict", "disabled"];

export class Scene {
  cursor = "";
  grid = new Grid();

  /** @type {(Pose & {hits: Point[], located: boolean}) | null} */
  robot = null;

  /** @type {Pose[]} where a lost robot may be */
  hypotheses = [];

  /** @type {Pose | null} where the explorer has sent the robot */
  goal = null;

  /** @type {Map<number, Point[]>} */
  path = new Map();

  /** @type {Map<number, Point[]>} */
  shadow = new Map();

  /** @type {Map<number, Link[]>} */
  links = new Map();

  /** @type {Map<number, number[][]>} */
  #plot = new Map();

  /**
   * Takes in an answer, and says whether anything changed.
   * @param {SceneChange} change
   */
  apply({ cursor, whole, pieces }) {
    if (whole) {
      [this.grid, this.path, this.shadow, this.links, this.#plot].forEach((layer) => layer.clear());
      this.robot = null;
      this.goal = null;
      this.hypotheses = [];
    }
    Object.entries(pieces).forEach(([key, value]) => this.#put(key, value));
    const changed = cursor !== this.cursor;
    this.cursor = cursor;
    return changed;
  }

  /** Rows of the scan, χ², and the mean and the longest time in milliseconds. */
  samples() {
    return [...this.#plot].sort(([a], [b]) => a - b).flatMap(([, rows]) => rows);
  }

  loops() {
    return [...this.links.values()].flat().filter((link) => link.isLoop);
  }

  /** @returns {Box | null} what the robot has driven through, or else the floor plan */
  bounds() {
    const box = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
    for (const points of this.path.values()) {
      for (const { x, y } of points) {
        box.left = Math.min(box.left, x);
        box.right = Math.max(box.right, x);
        box.bottom = Math.min(box.bottom, y);
        box.top = Math.max(box.top, y);
      }
    }
    return box.left <= box.right ? box : this.grid.bounds();
  }

  /**
   * @param {string} key
   * @param {unknown} value
   */
  #put(key, value) {
    const [layer, ...place] = key.split(":");
    const [first, second] = place.map(Number);
    const shape = /** @type {Shape | null} */ (value);
    if (layer === "resolution") {
      this.grid.resolution = Number(value);
    } else if (layer === "tile") {
      this.grid.put(first, second, /** @type {string | null} */ (value));
    } else if (layer === "plot") {
      this.#plot.set(first, /** @type {number[][] | null} */ (value) ?? []);
    } else if (layer === "path" || layer === "shadow") {
      this[layer].set(first, shape ? pointsOf(shape) : []);
    } else if (layer === "links") {
      this.links.set(first, shape ? linksOf(shape) : []);
    } else if (layer === "robot" && shape) {
      const [base, ...hits] = pointsOf(shape);
      this.robot = { ...base, theta: shape.facts[1] / 1000, hits, located: shape.facts[2] === 1 };
    } else if (layer === "hypotheses" && shape) {
      this.hypotheses = pointsOf(shape).map((point, i) => ({ ...point, theta: shape.facts[i] / 1000 }));
    } else if (layer === "goal") {
      this.goal = shape?.points.length ? { ...pointsOf(shape)[0], theta: shape.facts[0] / 1000 } : null;
    }
  }
}

/** @param {Shape} shape */
function pointsOf({ points }) {
  return Array.from({ length: points.length / 2 }, (_, i) => ({ x: points[2 * i] / 100, y: points[2 * i + 1] / 100 }));
}

/** @param {Shape} shape */
function linksOf(shape) {
  const points = pointsOf(shape);
  return Array.from({ length: points.length / 2 }, (_, i) => {
    const [id, kind, condition] = shape.facts.slice(3 * i, 3 * i + 3);
    const style = CONDITIONS[condition] || KINDS[kind];
    return { id, style, isLoop: KINDS[kind] === "loop", from: points[2 * i], to: points[2 * i + 1] };
  });
}
