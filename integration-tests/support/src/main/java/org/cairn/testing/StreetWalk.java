package org.cairn.testing;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;

/** A random walk through a square grid of streets, in steps of a metre. */
public final class StreetWalk extends Walk {
    private static final int BLOCK_METRES = 5;
    private static final Covariance NOISE = Covariance.ofSigmas(0.05, 0.05, 0.02);

    /** The information of every link. */
    public static final Information INFORMATION = NOISE.toInformation();

    private final int halfWidth;

    /** A walk that keeps within so many blocks of its start. */
    public StreetWalk(int blocks, long seed) {
        super(NOISE, seed);
        halfWidth = blocks * BLOCK_METRES;
    }

    @Override
    protected Pose next(Pose pose) {
        boolean crossing = Math.round(pose.x()) % BLOCK_METRES == 0 && Math.round(pose.y()) % BLOCK_METRES == 0;
        while (true) {
            double turn = crossing ? (random.nextInt(3) - 1) * Math.PI / 2 : 0;
            Pose next = pose.compose(new Pose(Math.cos(turn), Math.sin(turn), turn));
            if (Math.max(Math.abs(next.x()), Math.abs(next.y())) < halfWidth + 0.5) {
                return next;
            }
        }
    }
}
