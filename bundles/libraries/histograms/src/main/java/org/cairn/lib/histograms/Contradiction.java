package org.cairn.lib.histograms;

import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.PosedScan;

/** Tells a wrong match from one that merely overlaps little: only a wrong one puts walls in space that is empty. */
public final class Contradiction {
    private static final double CELL_METRES = 0.1;
    private static final int HALF_CELLS = 80;

    private Contradiction() {}

    /**
     * The larger share of either side's occupied cells that the other has seen to be empty, near the query.
     *
     * @param pose the query's frame in the reference's
     */
    public static double between(List<PosedScan> reference, List<PosedScan> query, Pose pose) {
        return Math.max(
                share(reference, pose.inverse(), query, Pose.IDENTITY),
                share(query, Pose.IDENTITY, reference, pose.inverse()));
    }

    private static double share(List<PosedScan> space, Pose spaceFrame, List<PosedScan> walls, Pose wallsFrame) {
        return new LocalGrid(space, spaceFrame, HALF_CELLS + 1, CELL_METRES, false)
                .agreement(new LocalGrid(walls, wallsFrame, HALF_CELLS, CELL_METRES, false), 0, 0)
                .contradicted();
    }
}
