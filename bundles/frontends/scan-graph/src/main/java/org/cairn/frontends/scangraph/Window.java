package org.cairn.frontends.scangraph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.scans.KeyframeSpacing;
import org.jspecify.annotations.Nullable;

/** The recent scans that the next one is matched against, kept at the keyframes' spacing for each scanner. */
final class Window {
    /** How far back a rebuild looks, which bounds its time when the robot has stood still. */
    private static final int MAX_SCANS_BACK = 2000;

    private static final int MAX_SCANNERS = 8;
    /** Below this score much of the view is new, and scans are kept closer together. */
    static final double FAMILIAR_SCORE = 0.7;

    private static final int MAX_UNMATCHED = 10;
    /** A full turn, at the default spacing. */
    private static final int MAX_TURNED = 16;

    private final Matcher matcher;
    private final KeyframeSpacing spacing;
    private final KeyframeSpacing closeSpacing;
    private final int length;
    /** Newest first. */
    private final Map<String, Deque<PosedScan>> byScanner = new LinkedHashMap<>();

    private Matcher.@Nullable Target target;
    private int unmatched;

    Window(Matcher matcher, KeyframeSpacing spacing, int length) {
        this.matcher = matcher;
        this.spacing = spacing;
        closeSpacing = new KeyframeSpacing(spacing.metres() / 3, spacing.radians() / 3);
        this.length = length;
    }

    /** Fills the window from the end of the latest recording, in the frame of its last scan. */
    void rebuild(MapView view) {
        byScanner.clear();
        target = null;
        int last = view.scanCount() - 1;
        int first = view.recordings().get(view.scan(last).recording()).firstScan();
        Pose origin = view.scanPose(last);
        for (int index = last; index >= Math.max(first, last - MAX_SCANS_BACK); index--) {
            Scan scan = view.scan(index);
            if (hasReturns(scan)) {
                Deque<PosedScan> kept = keptOf(scan);
                Pose pose = origin.between(view.scanPose(index));
                if (isFull(kept, length)) {
                    break;
                } else if (kept.isEmpty()
                        || spacing.isReached(kept.getLast().pose().between(pose))) {
                    kept.addLast(new PosedScan(scan, pose));
                }
            }
        }
    }

    /** Keeps a scan if the robot has moved far enough, or if nothing has matched for a while. */
    void offer(PosedScan scan, Optional<Match> match) {
        if (!hasReturns(scan.scan())) {
            return;
        }
        unmatched = match.isPresent() ? 0 : unmatched + 1;
        Deque<PosedScan> kept = keptOf(scan.scan());
        KeyframeSpacing needed =
                match.filter(found -> found.score() >= FAMILIAR_SCORE).isPresent() ? spacing : closeSpacing;
        if (unmatched < MAX_UNMATCHED
                && kept.stream()
                        .limit(needed.equals(spacing) ? Long.MAX_VALUE : 1)
                        .anyMatch(other -> !needed.isReached(other.pose().between(scan.pose())))) {
            return;
        }
        unmatched = 0;
        kept.addFirst(scan);
        while (isFull(kept, length + 1)) {
            kept.removeLast();
        }
        target = null;
    }

    Matcher.Target target() {
        if (target == null) {
            List<PosedScan> reference = new ArrayList<>();
            byScanner.values().forEach(reference::addAll);
            target = matcher.prepare(reference);
        }
        return target;
    }

    /** Scans from one spot count once, up to a full turn of them, or a turn on the spot would push out all that led there. */
    private boolean isFull(Deque<PosedScan> kept, int limit) {
        int turned = 0;
        PosedScan later = null;
        for (PosedScan scan : kept) {
            turned += later != null && later.pose().distanceTo(scan.pose()) < closeSpacing.metres() ? 1 : 0;
            later = scan;
        }
        return kept.size() - Math.min(turned, MAX_TURNED) >= limit;
    }

    private Deque<PosedScan> keptOf(Scan scan) {
        String scanner = scan.sweep().finder().name();
        if (byScanner.size() == MAX_SCANNERS && !byScanner.containsKey(scanner)) {
            byScanner.remove(byScanner.keySet().iterator().next());
        }
        return byScanner.computeIfAbsent(scanner, name -> new ArrayDeque<>());
    }

    private static boolean hasReturns(Scan scan) {
        for (int beam = 0; beam < scan.beamCount(); beam++) {
            if (scan.hit(beam)) {
                return true;
            }
        }
        return false;
    }
}
