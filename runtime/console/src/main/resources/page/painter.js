// Draws one frame of the map.

/** @import {Camera} from "./camera.js" */
/** @import {Link, Scene} from "./scene.js" */
/** @import {Place, Point, Pose, Problem} from "./types.js" */
/** @typedef {{layers: Set<string>, picked: number | null, ghost: Pose | null, problems: Problem[]}} Marks */

/** A longer step between two scans is a new recording, and gets no line. */
const JUMP_METRES = 2;

/** From the bottom up, so that trouble is never hidden. */
const QUIET_LINKS = ["odometry", "tracking", "loop"];
const LOUD_LINKS = ["disabled", "strained", "conflict"];

/** @param {string} name */
export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

export class Painter {
  #pen;
  #camera;

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Camera} camera
   */
  constructor(pen, camera) {
    this.#pen = pen;
    this.#camera = camera;
  }

  /**
   * @param {Scene} scene
   * @param {Marks} marks
   */
  paint(scene, { layers, picked, ghost, problems }) {
    this.#prepare(scene.grid.resolution);
    const links = [...scene.links.values()].flat();
    const shown = layers.has("links") ? links : [];
    if (layers.has("grid")) {
      scene.grid.draw(this.#pen, this.#camera.seen());
    }
    QUIET_LINKS.forEach((style) =>
      this.#links(
        shown.filter((link) => link.style === style),
        style,
        1,
      ),
    );
    if (layers.has("path")) {
      // A good shadow runs right under the path, and shows as a band around it.
      this.#pen.globalAlpha = 0.4;
      this.#trajectory(scene.shadow, "shadow", 6);
      this.#pen.globalAlpha = 1;
      this.#trajectory(scene.path, "path", 1.25);
    }
    LOUD_LINKS.forEach((style) =>
      this.#links(
        shown.filter((link) => link.style === style),
        style,
        1.5,
      ),
    );
    this.#links(
      links.filter((link) => link.id === picked),
      "ink",
      3,
    );
    const ink = scene.robot?.located ? "scan" : "quiet";
    if (scene.robot && layers.has("scan")) {
      this.#dots(scene.robot.hits, ink, 1.6);
    }
    (layers.has("problems") ? problems : []).forEach(({ place, other_place: other }, index) =>
      [place, other].forEach((each) => each && this.#problem(each, index + 1)),
    );
    this.#robot(scene.robot, ink);
    scene.hypotheses.forEach((pose) => this.#robot(pose, "conflict"));
    this.#goal(scene.goal);
    this.#robot(ghost, "accent");
  }

  /** @param {Pose | null} goal */
  #goal(goal) {
    if (goal) {
      this.#pen.beginPath();
      this.#pen.arc(goal.x, goal.y, 15 / this.#camera.scale, 0, 2 * Math.PI);
      this.#stroke("good", 2);
      this.#robot(goal, "good");
    }
  }

  /**
   * @param {Place} place
   * @param {number} number
   */
  #problem({ x, y, radius_m: metres }, number) {
    const [pen, scale] = [this.#pen, this.#camera.scale];
    const radius = Math.max(metres, 12 / scale);
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    this.#stroke("bad", 2);
    pen.save();
    // Each number has a bearing of its own, so that those of one place do not hide each other.
    pen.translate(x + (radius + 12 / scale) * Math.sin(number), y + (radius + 12 / scale) * Math.cos(number));
    pen.scale(1 / scale, -1 / scale);
    Object.assign(pen, {
      font: "bold 14px system-ui",
      textAlign: "center",
      lineWidth: 4,
      strokeStyle: colour("surface"),
      fillStyle: colour("bad"),
    });
    pen.strokeText(String(number), 0, 5);
    pen.fillText(String(number), 0, 5);
    pen.restore();
  }

  /** @param {number} resolution */
  #prepare(resolution) {
    const [pen, { width, height, scale, centre }, ratio] = [this.#pen, this.#camera, devicePixelRatio];
    pen.canvas.width = Math.round(width * ratio);
    pen.canvas.height = Math.round(height * ratio);
    pen.scale(ratio, ratio);
    pen.transform(scale, 0, 0, -scale, width / 2 - centre.x * scale, height / 2 + centre.y * scale);
    pen.imageSmoothingEnabled = scale * resolution < 3;
    pen.imageSmoothingQuality = "medium";
    pen.lineJoin = "bevel";
  }

  /**
   * @param {Map<number, Point[]>} pieces
   * @param {string} style
   * @param {number} pixels
   */
  #trajectory(pieces, style, pixels) {
    const pen = this.#pen;
    const leastStep = 2 / this.#camera.scale;
    for (const points of pieces.values()) {
      pen.beginPath();
      let drawn = points[0];
      points.forEach((point, i) => {
        if (i === 0 || apart(point, points[i - 1]) > JUMP_METRES) {
          pen.moveTo(point.x, point.y);
          drawn = point;
        } else if (i === points.length - 1 || apart(point, drawn) > leastStep) {
          pen.lineTo(point.x, point.y);
          drawn = point;
        }
      });
      this.#stroke(style, pixels);
    }
  }

  /**
   * @param {Link[]} links
   * @param {string} style
   * @param {number} pixels
   */
  #links(links, style, pixels) {
    const pen = this.#pen;
    const ink = style === "disabled" ? "quiet" : style;
    pen.setLineDash(style === "disabled" ? [3 / this.#camera.scale] : []);
    pen.beginPath();
    for (const { from, to } of links) {
      pen.moveTo(from.x, from.y);
      pen.lineTo(to.x, to.y);
    }
    this.#stroke(ink, pixels);
    pen.setLineDash([]);
    // A good closure joins two poses that nearly coincide, and would not be seen without its ends.
    this.#dots(
      links.filter((link) => link.isLoop).flatMap((link) => [link.from, link.to]),
      ink,
      1.5 * pixels,
    );
  }

  /**
   * @param {Point[]} points
   * @param {string} style
   * @param {number} pixels
   */
  #dots(points, style, pixels) {
    const pen = this.#pen;
    const radius = pixels / this.#camera.scale;
    pen.fillStyle = colour(style);
    for (const { x, y } of points) {
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
    }
  }

  /**
   * @param {Pose | null} pose
   * @param {string} style
   */
  #robot(pose, style) {
    if (!pose) {
      return;
    }
    const pen = this.#pen;
    const arrow = new Path2D("M11 0L-7 7.5L-3.5 0L-7 -7.5Z");
    pen.save();
    pen.translate(pose.x, pose.y);
    pen.rotate(pose.theta);
    pen.scale(1 / this.#camera.scale, 1 / this.#camera.scale);
    Object.assign(pen, { lineJoin: "round", lineWidth: 4, strokeStyle: colour("surface"), fillStyle: colour(style) });
    pen.stroke(arrow);
    pen.fill(arrow);
    pen.restore();
  }

  /**
   * @param {string} style
   * @param {number} pixels
   */
  #stroke(style, pixels) {
    this.#pen.strokeStyle = colour(style);
    this.#pen.lineWidth = pixels / this.#camera.scale;
    this.#pen.stroke();
  }
}

/**
 * @param {Point} a
 * @param {Point} b
 */
export function apart(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
