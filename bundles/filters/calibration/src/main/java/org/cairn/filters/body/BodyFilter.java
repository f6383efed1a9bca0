package org.cairn.filters.body;

import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Correction;
import org.cairn.api.plugin.Filter;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.filters.Mount;
import org.cairn.filters.ScannerSetting;
import org.cairn.filters.Scans;
import org.cairn.lib.scans.KeyframeSpacing;
import org.jspecify.annotations.Nullable;

/** Drops one scanner's returns from the robot: those that the user named, and those that are seen to travel with it. */
final class BodyFilter implements Filter {
    /** Twice the evidence's tolerance or more, so that what stands still is seen to move. */
    private static final KeyframeSpacing BASELINE = new KeyframeSpacing(0.3, 0.3);

    /** How much of a map that others made is read to learn what they knew. */
    private static final int CATCH_UP_SCANS = 500;

    /** A mask that has grown by this factor is worth tracking again for. */
    private static final double GROWTH = 1.5;

    private final String scanner;
    private final Mask given;
    private final Footprint footprint;
    private final boolean learns;
    private final BodyEvidence evidence = new BodyEvidence();
    private Mask learnt = Mask.NONE;
    private @Nullable Silhouette last;
    private int nextScan;
    private int firstScan = -1;
    private int trackedSize;

    BodyFilter(String scanner, Mask given, Footprint footprint, boolean learns) {
        this.scanner = scanner;
        this.given = given;
        this.footprint = footprint;
        this.learns = learns;
    }

    @Override
    public Scan correct(MapView view, Scan scan) {
        if (nextScan == 0 && Scans.neighbour(view, scan, -1) != null) {
            observe(view);
        }
        return masked(scan, learntAt(scan), beam -> false);
    }

    /** What was dropped at the time stays so, since a load may have been put down since. */
    @Override
    public Scan revise(MapView view, Scan scan) {
        Scan tracked = view.scan(scan.index());
        boolean comparable = firstScan >= 0
                && Scans.fan(tracked).firstAngle() == Scans.fan(scan).firstAngle();
        return masked(scan, learntAt(scan), beam -> comparable && Float.isNaN(tracked.range(beam)));
    }

    @Override
    public List<Correction> learn(MapView view) {
        observe(view);
        trackedSize = learnt.size() == 0 ? 0 : trackedSize;
        if (learnt.size() <= GROWTH * trackedSize) {
            return List.of();
        }
        firstScan = trackedSize == 0 ? Math.max(Scans.startOfLatestRecording(view), evidence.firstScan()) : firstScan;
        trackedSize = learnt.size();
        Scan latest = view.scan(view.scanCount() - 1);
        boolean wasKnown = IntStream.range(0, latest.beamCount()).noneMatch(beam -> learnt.covers(latest, beam));

        return List.of(correction(!wasKnown));
    }

    @Override
    public List<Correction> conclude(MapView view) {
        return firstScan < 0 || learnt.size() == 0 ? List.of() : List.of(correction(false));
    }

    private Mask learntAt(Scan scan) {
        return scan.index() >= firstScan ? learnt : Mask.NONE;
    }

    private void observe(MapView view) {
        int first = Math.max(Scans.startOfLatestRecording(view), view.scanCount() - CATCH_UP_SCANS);
        for (int index = Math.max(first, nextScan); learns && index < view.scanCount(); index++) {
            Scan tracked = view.scan(index);
            if (Scans.scanner(tracked).equals(scanner)
                    && tracked.sweep().finder().beams() instanceof Fan) {
                observe(view, tracked);
            }
        }
        nextScan = view.scanCount();
    }

    private void observe(MapView view, Scan tracked) {
        Silhouette before = last != null
                        && last.scan() < tracked.index()
                        && view.scan(last.scan()).recording() == tracked.recording()
                ? last
                : null;
        Pose mount = Scans.fan(tracked).mount();
        Pose motion = before == null
                ? Pose.IDENTITY
                : Scans.middle(view, view.scan(before.scan()))
                        .compose(mount)
                        .between(Scans.middle(view, tracked).compose(mount));
        if (before == null || BASELINE.isReached(motion)) {
            Silhouette now = new Silhouette(
                    masked(Mount.of(view, tracked).applyTo(view.rawScan(tracked.index())), Mask.NONE, beam -> false));
            if (before != null) {
                evidence.add(before, now, motion);
                learnt = evidence.mask();
            }
            last = now;
        }
    }

    private Scan masked(Scan scan, Mask mask, IntPredicate dropped) {
        if (mask.size() == 0 && given.size() == 0 && footprint.isEmpty() && firstScan < 0) {
            return scan;
        }
        Fan fan = Scans.fan(scan);
        float[] ranges = new float[scan.beamCount()];
        for (int beam = 0; beam < ranges.length; beam++) {
            float range = scan.range(beam);
            boolean own = mask.covers(scan, beam)
                    || given.covers(scan, beam)
                    || dropped.test(beam)
                    || (scan.hit(beam)
                            && footprint.contains(
                                    fan.originX(beam) + range * fan.cos(beam),
                                    fan.originY(beam) + range * fan.sin(beam)));
            ranges[beam] = own ? Float.NaN : range;
        }
        return scan.withSweep(new Sweep(scan.sweep().finder(), ranges));
    }

    private Correction correction(boolean retrack) {
        List<double[]> sectors = learnt.sectors();
        return new Correction(
                "body",
                scanner,
                firstScan,
                "body.sectors="
                        + sectors.stream()
                                .map(sector -> ScannerSetting.entry(scanner, sector))
                                .collect(Collectors.joining(";")),
                String.format(
                        Locale.ROOT,
                        "returns of '%s' within %.1f m, over %d° of its view, travel with the robot; leaving them out.",
                        scanner,
                        sectors.stream().mapToDouble(sector -> sector[2]).max().orElse(0),
                        learnt.size()),
                retrack);
    }
}
