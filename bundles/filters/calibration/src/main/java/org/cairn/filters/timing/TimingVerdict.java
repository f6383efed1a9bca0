package org.cairn.filters.timing;

import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Correction;
import org.cairn.filters.ScannerSetting;
import org.cairn.filters.Scans;
import org.jspecify.annotations.Nullable;

/**
 * Decides one scanner's timing, once. Later evidence refines the verdict in silence. Only a timing that was confirmed,
 * and is then contradicted by two long stretches that agree, has really changed.
 */
final class TimingVerdict {
    private static final double FIRST_RADIANS = 1.2;
    private static final double STRETCH_RADIANS = 6;

    /** Two stretches of one real robot differ by less than this. */
    private static final double CHANGE_SECONDS = 0.1;

    private final Context context;
    private final String scanner;
    private final boolean learns;

    /** By the first scan that each holds for. With none, the scans' own word holds. */
    private final NavigableMap<Integer, Timing> timings = new TreeMap<>();

    private TimingEvidence evidence = new TimingEvidence(0);
    private boolean sweepKnown;
    private boolean startKnown;
    private boolean confirmed;
    private int scansSinceSweepShown;
    private @Nullable Timing rival;
    private int rivalFirstScan;
    private int reportedFirstScan = -1;

    TimingVerdict(Context context, String scanner, @Nullable Timing given, boolean learns) {
        this.context = context;
        this.scanner = scanner;
        this.learns = learns;
        if (given != null) {
            timings.put(0, given);
        }
    }

    boolean learns() {
        return learns;
    }

    /** Whether the sweeps have to be measured for it. */
    boolean wantsSweeps() {
        return learns && !sweepKnown;
    }

    TimingEvidence evidence() {
        return evidence;
    }

    Optional<Timing> at(int scan) {
        return Optional.ofNullable(timings.floorEntry(scan)).map(Map.Entry::getValue);
    }

    /** Takes over what a predecessor had learnt. */
    void carryOn(Timing timing) {
        timings.put(0, timing);
        sweepKnown = true;
    }

    /** Forgets the evidence from a scan on, because other filters now see it differently. */
    void reconsider(int scan) {
        evidence = new TimingEvidence(scan);
        rival = null;
    }

    /** {@code claim} is the timing of the latest scan, and {@code stated} what that scan says itself. */
    Optional<Correction> judge(MapView view, Timing claim, Timing stated, boolean hasOdometry) {

        if (!sweepKnown) {
            boolean shown = evidence.showsSweep(FIRST_RADIANS);
            scansSinceSweepShown = shown ? scansSinceSweepShown + 1 : 0;
            // Wait for the start as well, so that there is one thing to say.
            if (!shown || (hasOdometry && scansSinceSweepShown <= 2 * evidence.delayScans())) {
                return Optional.empty();
            }
            sweepKnown = true;
            return firstVerdict(view, claim, stated, FIRST_RADIANS);
        }
        if (!startKnown && hasOdometry) {
            return evidence.showsStart(2 * FIRST_RADIANS)
                    ? firstVerdict(view, claim, stated, 2 * FIRST_RADIANS)
                    : Optional.empty();
        }
        return (hasOdometry ? evidence.showsStart(STRETCH_RADIANS) : evidence.showsSweep(STRETCH_RADIANS))
                ? review(view, claim, stated)
                : Optional.empty();
    }

    Optional<Correction> conclude(MapView view, Timing claim, Timing stated, boolean hasOdometry) {
        if (sweepKnown && (startKnown || !hasOdometry)) {
            return Optional.empty();
        }
        sweepKnown |= evidence.showsSweep(FIRST_RADIANS / 2);
        Optional<Correction> last = firstVerdict(view, claim, stated, FIRST_RADIANS / 2);
        if (last.isEmpty() && reportedFirstScan < 0 && !(sweepKnown && (startKnown || !hasOdometry))) {
            context.inform("the turns of '" + scanner + "' do not show "
                    + (sweepKnown ? "whether its stamps are late" : "how its sweeps are timed")
                    + ", so its driver is believed; timing.sweeps sets that.");
        }
        return last;
    }

    private Optional<Correction> firstVerdict(MapView view, Timing claim, Timing stated, double leastRadians) {
        Timing found = evidence.judge(claim, leastRadians);
        startKnown = evidence.showsStart(leastRadians);
        if (found.equals(claim) && (!timings.isEmpty() || claim.equals(stated))) {
            return Optional.empty();
        }
        return Optional.of(
                adopt(reportedFirstScan < 0 ? Scans.startOfLatestRecording(view) : reportedFirstScan, found, stated));
    }

    private Optional<Correction> review(MapView view, Timing claim, Timing stated) {
        Timing found = evidence.judge(claim, STRETCH_RADIANS);
        int firstScan = evidence.firstScan();
        evidence = new TimingEvidence(view.scanCount());
        if (isNear(found, claim)) {
            confirmed = true;
            rival = null;
            return Optional.empty();
        }
        if (rival == null || !isNear(found, rival)) {
            rival = found;
            rivalFirstScan = firstScan;
            return Optional.empty();
        }
        rival = null;
        int since = confirmed
                ? rivalFirstScan
                : reportedFirstScan < 0 ? Scans.startOfLatestRecording(view) : reportedFirstScan;
        confirmed = true;
        return Optional.of(adopt(since, found, stated));
    }

    private static boolean isNear(Timing one, Timing other) {
        return Math.abs(one.sweepSeconds() - other.sweepSeconds()) < CHANGE_SECONDS
                && Math.abs(one.middleSeconds() - other.middleSeconds()) < CHANGE_SECONDS;
    }

    private Correction adopt(int firstScan, Timing timing, Timing stated) {
        timings.tailMap(firstScan, true).clear();
        timings.put(firstScan, timing);
        reportedFirstScan = firstScan;
        String start = timing.startSeconds() == 0
                ? ""
                : String.format(
                        Locale.ROOT,
                        ", starting %.2f s %s their stamps",
                        Math.abs(timing.startSeconds()),
                        timing.startSeconds() < 0 ? "before" : "after");
        String claim = timing.sweepSeconds() == stated.sweepSeconds() ? "" : " (its driver says " + words(stated) + ")";
        return new Correction(
                "timing",
                scanner,
                firstScan,
                "timing.sweeps=" + ScannerSetting.entry(scanner, timing.sweepSeconds(), timing.startSeconds()),
                "the sweeps of '" + scanner + "' take " + words(timing) + claim + start + "; allowing for that.",
                true);
    }

    private static String words(Timing timing) {
        return timing.sweepSeconds() == 0
                ? "no time"
                : String.format(
                        Locale.ROOT,
                        "%.2g s %s",
                        Math.abs(timing.sweepSeconds()),
                        timing.sweepSeconds() < 0 ? "clockwise" : "anticlockwise");
    }
}
