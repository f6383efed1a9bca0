package org.cairn.frontends.proximity;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.PosedScan;
import org.cairn.lib.places.SightLines;
import org.cairn.lib.places.SightLines.Sight;
import org.cairn.lib.places.Surprise;
import org.cairn.lib.scans.CloudCache;
import org.cairn.lib.scans.Neighbours;
import org.cairn.lib.scans.PointCloud;
import org.cairn.lib.scans.Surface;

/**
 * What the scans say for and against two passes being of one place, on the scale of {@link Surprise}. Shared walls
 * count for it as far as they fix the position in its weakest direction, so a bare corridor proves nothing. Walls that
 * the other pass saw through count against it. Each piece of wall counts once, however often it is seen.
 */
final class Evidence {
    private static final double CELL_METRES = 0.25;
    private static final double SAME_WALL_METRES = 0.12;
    /** A straight wall counts this much times the root of its cells: any other wall would share most of them. */
    private static final double FOR_A_SHARED_WALL = 1.4;

    private static final double MIN_PARALLEL = Math.cos(Math.toRadians(20));
    private static final long ROW = 1_000_003;
    private static final double AGAINST_EACH_CONFLICT = 1;
    /** Doors, people and chairs put this many cells in conflict for each shared one, in the same place. */
    private static final double USUAL_CONFLICTS = 0.03;

    private static final int MAX_WITNESSES = 16;

    private final CloudCache clouds;
    private final Map<Long, Wall> shared = new HashMap<>();
    private final Set<Long> conflicts = new HashSet<>();
    /** The weighted sum of n·nᵀ over the shared cells' normals. */
    private double xx;

    private double xy;
    private double yy;

    /** Adjacent shared cells that face one way. */
    private static final class Wall {
        final double normalX;
        final double normalY;
        int cells;

        Wall(double normalX, double normalY) {
            this.normalX = normalX;
            this.normalY = normalY;
        }
    }

    Evidence(CloudCache clouds) {
        this.clouds = clouds;
    }

    /** Adds a comparison of two groups of scans, which are posed in the one frame that all comparisons use. */
    void add(List<PosedScan> reference, List<PosedScan> query) {
        Surface known = new Surface(clouds.points(reference));
        PointCloud seen = new Surface(clouds.points(query)).patches();
        double solid = solidWeight(seen);
        for (int i = 0; i < seen.size(); i++) {
            double nx = seen.normalX(i);
            double ny = seen.normalY(i);
            if (seen.weight(i) > solid
                    && known.neighbours().nearestFacing(seen.x(i), seen.y(i), nx, ny, SAME_WALL_METRES)
                            != Neighbours.NONE
                    && !shared.containsKey(cell(seen, i))) {
                share(cell(seen, i), nx, ny);
            }
        }
        Pose here = query.get(0).pose();
        List<SightLines> earlier = witnesses(reference, here);
        List<SightLines> present = witnesses(query, here);
        addConflicts(seen, present, earlier);
        addConflicts(known.patches(), earlier, present);
    }

    double value() {
        return Math.min(Surprise.MAX, support()) - objection();
    }

    /** What speaks against the two passes being of one place. */
    double objection() {
        return AGAINST_EACH_CONFLICT * Math.max(0, conflicts.size() - USUAL_CONFLICTS * shared.size());
    }

    /** What speaks for it, with no limit. */
    double support() {
        return FOR_A_SHARED_WALL * ((xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy));
    }

    private void share(long cell, double nx, double ny) {
        Wall wall = wallBeside(cell, nx, ny);
        shared.put(cell, wall);
        double weight = Math.sqrt(wall.cells + 1) - Math.sqrt(wall.cells);
        wall.cells++;
        xx += weight * nx * nx;
        xy += weight * nx * ny;
        yy += weight * ny * ny;
    }

    private Wall wallBeside(long cell, double nx, double ny) {
        for (int dx = -2; dx <= 2; dx++) {
            for (int dy = -2; dy <= 2; dy++) {
                Wall wall = shared.get(cell + dx * ROW + dy);
                if (wall != null && wall.normalX * nx + wall.normalY * ny > MIN_PARALLEL) {
                    return wall;
                }
            }
        }
        return new Wall(nx, ny);
    }

    /** What its own pass also saw through is no wall: a person, a hedge, or the ground under a pitching scanner. */
    private void addConflicts(PointCloud walls, List<SightLines> own, List<SightLines> others) {
        double solid = solidWeight(walls);
        for (int i = 0; i < walls.size(); i++) {
            if (walls.weight(i) > solid
                    && !shared.containsKey(cell(walls, i))
                    && count(others, Sight.THROUGH, walls, i, 2) == 2
                    && count(others, Sight.HIT, walls, i, 1) == 0
                    && count(own, Sight.THROUGH, walls, i, 1) == 0) {
                conflicts.add(cell(walls, i));
            }
        }
    }

    private static int count(List<SightLines> witnesses, Sight sight, PointCloud walls, int patch, int enough) {
        int count = 0;
        for (int i = 0; i < witnesses.size() && count < enough; i++) {
            count += witnesses.get(i).of(walls.x(patch), walls.y(patch)) == sight ? 1 : 0;
        }
        return count;
    }

    private static List<SightLines> witnesses(List<PosedScan> scans, Pose here) {
        return scans.stream()
                .sorted(Comparator.comparingDouble(scan -> scan.pose().distanceTo(here)))
                .limit(MAX_WITNESSES)
                .map(SightLines::new)
                .toList();
    }

    /** Leaves out clutter and what few scans saw. It is relative, since all of a sonar's returns weigh little. */
    private static double solidWeight(PointCloud walls) {
        double most = 0;
        for (int i = 0; i < walls.size(); i++) {
            most = Math.max(most, walls.weight(i));
        }
        return most / 2;
    }

    private static long cell(PointCloud walls, int patch) {
        return Math.round(walls.x(patch) / CELL_METRES) * ROW + Math.round(walls.y(patch) / CELL_METRES);
    }
}
