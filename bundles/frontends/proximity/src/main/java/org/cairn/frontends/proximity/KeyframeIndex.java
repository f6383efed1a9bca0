package org.cairn.frontends.proximity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Changes;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.sensor.Scan;

/** The keyframes' positions in flat arrays, the distance driven up to each, and which recordings are joined. */
final class KeyframeIndex {
    /** Less than this much driving apart, two keyframes are the front-end's business. */
    private static final double PASS_METRES = 10;
    /** A turn on the spot changes the view as driving does. */
    private static final double METRES_PER_RADIAN = 0.7;

    private static final int ABSENT = -1;

    private MapView view = MapView.EMPTY;
    private int[] recording = new int[0];
    private double[] x = new double[0];
    private double[] y = new double[0];
    private double[] odometer = new double[0];
    private final BitSet blind = new BitSet();
    private int latest = ABSENT;
    /** The enabled constraints between recordings, by id. */
    private final Map<Integer, List<Integer>> bridges = new TreeMap<>();
    /** For each recording, the lowest one that it is joined to. */
    private int[] part = new int[0];

    void update(MapView next) {
        if (next.equals(view)) {
            return;
        }
        Changes changes = next.since(view);
        view = next;
        grow(view.nodeLimit());
        for (int node : changes.estimates()) {
            update(node);
        }
        boolean rejoin = part.length != view.recordings().size();
        for (int id : changes.constraints()) {
            rejoin |= bridges.remove(id) != null;
            if (view.hasConstraint(id)
                    && view.constraint(id).enabled()
                    && view.recordings().size() > 1) {
                List<Integer> joined = view.constraint(id).measurement().nodes().stream()
                        .filter(this::has)
                        .map(node -> recording[node])
                        .distinct()
                        .toList();
                if (joined.size() > 1) {
                    bridges.put(id, joined);
                    rejoin = true;
                }
            }
        }
        if (rejoin) {
            join();
        }
    }

    /** Whether this is a present keyframe that was made from a scan. */
    boolean has(int node) {
        return node >= 0 && node < recording.length && recording[node] != ABSENT;
    }

    /** Metres driven between two keyframes, turns included; infinite unless both are of one recording. */
    double driven(int a, int b) {
        return has(a) && has(b) && recording[a] == recording[b]
                ? Math.abs(odometer[a] - odometer[b])
                : Double.POSITIVE_INFINITY;
    }

    /** Whether this is a keyframe whose scan has returns. Where it has none, only odometry placed it. */
    boolean sees(int node) {
        return has(node) && !blind.get(node);
    }

    /** Whether {@code other} sees, and is of another recording or from well before {@code keyframe} in the same one. */
    boolean isOtherPass(int other, int keyframe) {
        return sees(other)
                && (recording[other] != recording[keyframe] || odometer[keyframe] - odometer[other] > PASS_METRES);
    }

    /** The nearest keyframe of each of the nearest other passes that share the keyframe's frame. */
    List<Integer> nearestPasses(int keyframe, double radius, int limit) {
        int[] within = new int[64];
        int count = 0;
        for (int other = 0; other <= latest; other++) {
            if (squaredGap(other, keyframe) <= radius * radius
                    && isOtherPass(other, keyframe)
                    && partOf(other) == partOf(keyframe)) {
                within = count == within.length ? Arrays.copyOf(within, 2 * count) : within;
                within[count++] = other;
            }
        }
        List<Integer> passes = new ArrayList<>();
        while (count > 0 && passes.size() < limit) {
            int nearest = within[0];
            for (int i = 1; i < count; i++) {
                nearest = squaredGap(within[i], keyframe) < squaredGap(nearest, keyframe) ? within[i] : nearest;
            }
            passes.add(nearest);
            int left = 0;
            for (int i = 0; i < count; i++) {
                if (driven(within[i], nearest) > PASS_METRES + Math.sqrt(squaredGap(within[i], nearest))) {
                    within[left++] = within[i];
                }
            }
            count = left;
        }
        return passes;
    }

    /** The keyframe about this much driving before another; one that {@link #has} denies if there is none. */
    int before(int keyframe, double metres) {
        int at = keyframe - 1;
        while (at >= 0 && (!has(at) || driven(at, keyframe) < metres)) {
            at--;
        }
        return at;
    }

    /** Of {@code start} and the allowed keyframes of its pass, the nearest to a position. */
    int nearestAlong(int start, Pose position, IntPredicate allowed) {
        int nearest = start;
        double least = Double.POSITIVE_INFINITY;
        for (int step = -1; step <= 1; step += 2) {
            for (int at = start; at >= 0 && at <= latest; at += step) {
                if (has(at) && driven(at, start) > 2 * PASS_METRES) {
                    break;
                }
                double gap = Math.hypot(x[at] - position.x(), y[at] - position.y());
                if (gap < least && has(at) && allowed.test(at)) {
                    least = gap;
                    nearest = at;
                }
            }
        }
        return nearest;
    }

    /** Whether two keyframes' estimates are in one frame. */
    boolean areJoined(int a, int b) {
        return partOf(a) == partOf(b);
    }

    /** Whether nothing joins a keyframe to the first recording. */
    boolean isApart(int keyframe) {
        return partOf(keyframe) != 0;
    }

    private int partOf(int keyframe) {
        return part[recording[keyframe]];
    }

    private double squaredGap(int a, int b) {
        return (x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]);
    }

    private void update(int node) {
        if (!view.hasNode(node) || view.node(node).scan() == Node.NO_SCAN) {
            recording[node] = ABSENT;
            return;
        }
        Pose estimate = view.estimate(node);
        x[node] = estimate.x();
        y[node] = estimate.y();
        if (recording[node] == ABSENT) {
            Scan scan = view.scan(view.node(node).scan());
            recording[node] = scan.recording();
            blind.set(node, IntStream.range(0, scan.beamCount()).noneMatch(scan::hit));
            if (latest != ABSENT) {
                Pose step = view.hasNode(latest) ? view.estimate(latest).between(estimate) : new Pose(1, 0, 0);
                odometer[node] = odometer[latest] + step.length() + METRES_PER_RADIAN * Math.abs(step.theta());
            }
            latest = Math.max(latest, node);
        }
    }

    private void join() {
        part = IntStream.range(0, view.recordings().size()).toArray();
        for (List<Integer> joined : bridges.values()) {
            for (int other : joined) {
                int low = Math.min(part[other], part[joined.get(0)]);
                int high = Math.max(part[other], part[joined.get(0)]);
                for (int id = 0; id < part.length; id++) {
                    part[id] = part[id] == high ? low : part[id];
                }
            }
        }
    }

    private void grow(int limit) {
        int old = recording.length;
        if (limit > old) {
            recording = Arrays.copyOf(recording, 2 * limit);
            Arrays.fill(recording, old, 2 * limit, ABSENT);
            x = Arrays.copyOf(x, 2 * limit);
            y = Arrays.copyOf(y, 2 * limit);
            odometer = Arrays.copyOf(odometer, 2 * limit);
        }
    }
}
