package org.cairn.runtime.mapper.guard;

import java.util.BitSet;
import java.util.Locale;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.catalogue.Installed;

/** Catches results that are wildly worse than what there was. The margins are far beyond any honest mistake. */
public final class Sanity {
    private static final double JUMP_METRES = 10;
    private static final double TOP_METRES_PER_SECOND = 3;
    private static final double CHI2_FACTOR = 10;
    private static final double CHI2_PER_CONSTRAINT = 1000;
    private static final double FARTHEST_MOVE_METRES = 10_000;

    private Sanity() {}

    /** Returns {@code after}, unless it is another scan than {@code before}, or not what {@link Scan} promises. */
    public static Scan filtered(Installed filter, Scan before, Scan after) {
        RangeFinder finder = after.sweep().finder();
        if (after.index() != before.index()
                || after.recording() != before.recording()
                || Double.compare(after.stamp(), before.stamp()) != 0
                || !finder.name().equals(before.sweep().finder().name())) {
            throw new PluginFailure(
                    filter, "it changed the index, recording, stamp or scanner of scan " + before.index());
        }
        boolean clean = after.beamCount() > 0
                && Double.isFinite(finder.maxRange())
                && after.sweepMotion().isFinite()
                && (after.odometry() == null || after.odometry().isFinite())
                && !(finder.beams() instanceof Fan fan && fan.step() < 0);
        for (int beam = 0; clean && beam < after.beamCount(); beam++) {
            clean = after.range(beam) > 0 || Float.isNaN(after.range(beam));
        }
        if (!clean) {
            throw new PluginFailure(
                    filter,
                    "it gave scan " + before.index()
                            + " no or clockwise beams, a range that is not positive, or a motion that is not finite");
        }
        return after;
    }

    /** Returns {@code after}, unless its latest scan is absurdly far from the one before. */
    public static MapView tracked(Installed frontend, MapView after) {
        Scan scan = after.scan(after.scanCount() - 1);
        Scan previous = after.scan(scan.index() - 1);
        double possible = scan.odometrySince(previous)
                .map(Pose::length)
                .orElse(TOP_METRES_PER_SECOND * Math.abs(scan.stamp() - previous.stamp()));
        double step = after.scanPose(scan.index()).distanceTo(after.scanPose(previous.index()));
        if (!(step <= JUMP_METRES + possible)) {
            throw new PluginFailure(
                    frontend, String.format(Locale.ROOT, "it moved the robot %.0f m in one scan", step));
        }
        return after;
    }

    /** Returns {@code after}, unless the plug-in flung nodes away or, where that is a test of it, ruined χ². */
    public static MapView estimated(Installed plugin, boolean byChi2, MapView before, MapView after) {
        BitSet touched = new BitSet();
        for (int node : after.since(before).estimates()) {
            if (before.hasNode(node) && after.hasNode(node)) {
                if (!(before.estimate(node).distanceTo(after.estimate(node)) <= FARTHEST_MOVE_METRES)) {
                    throw new PluginFailure(plugin, "it moved node " + node + " to " + after.estimate(node));
                }
                for (int constraint : byChi2 ? after.constraintsAt(node) : new int[0]) {
                    touched.set(constraint);
                }
            }
        }
        // A new closure may rightly be far from the estimates, until the back-end has seen it.
        touched.clear(before.constraintLimit(), Math.max(before.constraintLimit(), touched.length()));
        double margin = CHI2_PER_CONSTRAINT * touched.cardinality();
        double now = chi2(after, touched);
        if (!(now <= margin) && !(now <= margin + CHI2_FACTOR * chi2(before, touched))) {
            throw new PluginFailure(
                    plugin, String.format(Locale.ROOT, "it raised χ² from %.4g to %.4g", before.chi2(), after.chi2()));
        }
        return after;
    }

    private static double chi2(MapView view, BitSet constraints) {
        double sum = 0;
        for (int id = constraints.nextSetBit(0); id >= 0; id = constraints.nextSetBit(id + 1)) {
            if (view.hasConstraint(id) && view.constraint(id).enabled()) {
                sum += view.constraint(id).measurement().chi2(view::estimate);
            }
        }
        return sum;
    }
}
