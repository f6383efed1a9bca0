package org.cairn.lib.scans;

import java.util.List;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.jspecify.annotations.Nullable;

/** Remembers the points of the scans that were used last, since references overlap. Not thread-safe. */
public final class CloudCache {
    /** Returns that are closer together say little more than their average, and would outvote distant ones. */
    public static final double SPACING_METRES = 0.1;

    private static final int SLOTS = 509;

    private final @Nullable Scan[] scans = new Scan[SLOTS];
    private final PointCloud[] clouds = new PointCloud[SLOTS];

    /** The scans' points in the frame that they are posed in. */
    public PointCloud points(List<PosedScan> posed) {
        return PointCloud.of(posed, this::points);
    }

    /** Like {@link #points}, but a wall that several of the scans saw counts once. */
    public PointCloud query(List<PosedScan> posed) {
        return posed.size() > 2 ? new Surface(points(posed)).patches() : points(posed);
    }

    @SuppressWarnings("ReferenceEquality") // Comparing every range would cost much of what the cache saves.
    private PointCloud points(Scan scan) {
        int slot = Math.floorMod(scan.index(), SLOTS);
        if (scans[slot] != scan) {
            scans[slot] = scan;
            clouds[slot] = PointCloud.of(scan, SPACING_METRES);
        }
        return clouds[slot];
    }
}
