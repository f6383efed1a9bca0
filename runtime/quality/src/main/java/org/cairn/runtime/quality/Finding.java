package org.cairn.runtime.quality;

import org.cairn.api.geometry.Pose;
import org.cairn.runtime.quality.Problem.Kind;

/**
 * One piece of evidence against a map. Those of one kind at one place make a problem once they weigh 1 together.
 *
 * @param scans what was found wrong
 * @param against what it was compared with
 * @param metres how large it is: the gap, or the length of the stretch
 */
record Finding(
        Kind kind,
        Pose place,
        Problem.Scans scans,
        Pose otherPlace,
        Problem.Scans against,
        double weight,
        double metres) {}
