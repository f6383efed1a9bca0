package org.cairn.backends.dpslam;

import org.cairn.api.geometry.Pose;

/** One proposed successor of a particle. It has no map of its own, and is weighed in its parent's. */
final class Sample {
    /** With its arrays and its place in a list. */
    static final int BYTES = 160;

    /** Its place in the generation before. */
    final int parent;
    /** What was added to the reported motion, as x, y and θ. */
    final double[] correction;

    final Pose pose;
    /** The log-likelihood of the beams weighed so far, and of the correction where that was not drawn from the prior. */
    double score;
    /** In that case, the log-density with which the correction was drawn. */
    double logDrawn;

    private final double cos;
    private final double sin;

    Sample(int parent, Pose moved, double[] correction) {
        this.parent = parent;
        this.correction = correction;
        pose = moved.compose(new Pose(correction[0], correction[1], correction[2]));
        cos = Math.cos(pose.theta());
        sin = Math.sin(pose.theta());
    }

    Frame placed(Frame frame) {
        return frame.set(pose.x(), pose.y(), cos, sin);
    }
}
