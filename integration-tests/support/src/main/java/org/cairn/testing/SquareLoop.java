package org.cairn.testing;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;

/** Laps of a square, on which the robot recognises only the corner where it started. */
public final class SquareLoop extends Walk {
    private final int links;
    private final int stepMetres;

    /**
     * Errors are 2 cm and 0.005 rad over a metre, and grow as its square root.
     *
     * @param links the steps in one lap, a multiple of 4
     */
    public SquareLoop(int links, int stepMetres, long seed) {
        super(Covariance.ofSigmas(0.02, 0.02, 0.005).times(stepMetres), seed);
        this.links = links;
        this.stepMetres = stepMetres;
    }

    /** One lap and its closure, with estimates from odometry alone. */
    public MapView lap() {
        return walk(links + 1);
    }

    @Override
    protected Pose next(Pose pose) {
        Pose ahead = pose.compose(new Pose(stepMetres, 0, 0));
        int side = links / 4 * stepMetres;
        boolean corner = Math.round(ahead.x()) % side == 0 && Math.round(ahead.y()) % side == 0;
        return corner ? ahead.compose(new Pose(0, 0, Math.PI / 2)) : ahead;
    }

    @Override
    protected boolean recognises(Pose place) {
        return place.length() < 0.5;
    }
}
