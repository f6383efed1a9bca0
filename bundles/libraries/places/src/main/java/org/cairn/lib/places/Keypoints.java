package org.cairn.lib.places;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.scans.Neighbours;
import org.cairn.lib.scans.PointCloud;
import org.cairn.lib.scans.Surface;

/**
 * Describes a place by where its straight walls end, best supported first. Unlike a corner, an end shows from either
 * direction of travel, and its wall gives it a precise heading. It needs only oriented points, so the walls may come
 * from scans or from a grid. Immutable.
 */
public final class Keypoints {
    /** The most that a place has. */
    static final int MAX = 48;

    private static final double STEP_METRES = 0.2;
    private static final double MAX_OFF_LINE_METRES = 0.06;
    private static final double MIN_PARALLEL = Math.cos(Math.toRadians(30));
    /** How far a wall is followed back from its end. */
    private static final int MAX_STEPS = 8;
    /** Summed over the patches that were followed. */
    private static final double MIN_SUPPORT = 0.8;

    private static final double MIN_APART_METRES = 0.3;

    final double[] x;
    final double[] y;
    /** The wall's normal, as a vector and as an angle. */
    final double[] cos;

    final double[] sin;
    final double[] heading;
    /** 1 or -1, for the wall's two ends. */
    final int[] side;

    private record End(Pose pose, int side, double support) {
        boolean repeats(End other) {
            return side == other.side
                    && pose.distanceTo(other.pose) < MIN_APART_METRES
                    && Math.cos(pose.theta() - other.pose.theta()) > MIN_PARALLEL;
        }
    }

    public Keypoints(Surface walls) {
        List<End> found = new ArrayList<>();
        for (int patch = 0; patch < walls.patches().size(); patch++) {
            for (int towards = -1; towards <= 1; towards += 2) {
                if (walls.patches().weight(patch) > 0.01 && next(walls, patch, towards) == Neighbours.NONE) {
                    found.add(end(walls, patch, towards));
                }
            }
        }
        found.removeIf(end -> end.support < MIN_SUPPORT);
        found.sort(Comparator.comparingDouble(end -> -end.support));
        List<End> kept = new ArrayList<>();
        for (End end : found) {
            if (kept.size() < MAX && kept.stream().noneMatch(end::repeats)) {
                kept.add(end);
            }
        }
        x = kept.stream().mapToDouble(end -> end.pose.x()).toArray();
        y = kept.stream().mapToDouble(end -> end.pose.y()).toArray();
        heading = kept.stream().mapToDouble(end -> end.pose.theta()).toArray();
        cos = kept.stream().mapToDouble(end -> Math.cos(end.pose.theta())).toArray();
        sin = kept.stream().mapToDouble(end -> Math.sin(end.pose.theta())).toArray();
        side = kept.stream().mapToInt(End::side).toArray();
    }

    public int size() {
        return x.length;
    }

    Pose pose(int keypoint) {
        return new Pose(x[keypoint], y[keypoint], heading[keypoint]);
    }

    private static End end(Surface walls, int last, int towards) {
        PointCloud patches = walls.patches();
        double normalX = 0;
        double normalY = 0;
        double support = 0;
        for (int step = 0, at = last; step < MAX_STEPS && at != Neighbours.NONE; step++) {
            normalX += patches.weight(at) * patches.normalX(at);
            normalY += patches.weight(at) * patches.normalY(at);
            support += patches.weight(at);
            at = next(walls, at, -towards);
        }
        return new End(new Pose(patches.x(last), patches.y(last), Math.atan2(normalY, normalX)), towards, support);
    }

    /** A patch further along the same straight wall, across a gap of up to one step. */
    private static int next(Surface walls, int patch, int towards) {
        PointCloud patches = walls.patches();
        double x = patches.x(patch);
        double y = patches.y(patch);
        double nx = patches.normalX(patch);
        double ny = patches.normalY(patch);
        for (int steps = 1; steps <= 2; steps++) {
            double along = towards * steps * STEP_METRES;
            int other = walls.neighbours().nearestFacing(x - along * ny, y + along * nx, nx, ny, 0.75 * STEP_METRES);
            if (other != Neighbours.NONE
                    && nx * patches.normalX(other) + ny * patches.normalY(other) > MIN_PARALLEL
                    && Math.abs(nx * (patches.x(other) - x) + ny * (patches.y(other) - y)) < MAX_OFF_LINE_METRES) {
                return other;
            }
        }
        return Neighbours.NONE;
    }
}
