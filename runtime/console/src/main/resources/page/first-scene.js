// Asks for the scene before the other scripts have loaded, since the container takes a moment to draw a large map.
import { read, signIn } from "./api.js";

let asked = signIn() ? read("/console/scene").catch(() => null) : null;

/** The answer, to the first who takes it; null after that, or if there was none. */
export function takeFirstScene() {
  const answer = asked;
  asked = null;
  return answer;
}
