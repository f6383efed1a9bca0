package org.cairn.filters.mount;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Correction;
import org.cairn.api.plugin.Filter;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.filters.Mount;
import org.cairn.filters.ScannerSetting;
import org.cairn.filters.Scans;
import org.jspecify.annotations.Nullable;

/** Puts one scanner where the user says, or where its motion beside the odometry shows it to be. */
final class MountFilter implements Filter {
    /** Some odometry has the direction of travel wrong for a moment, which must not turn the scanner round. */
    private static final double LEAST_DRIVEN_METRES = 1.5;

    /** More than it takes to learn a sweep's timing, without which turns mislead. */
    private static final double LEAST_TURNED_RADIANS = 4;

    private static final double LEAST_AGREEING_SHARE = 0.6;
    /** A robot that is turned in someone's hands swings about another point. */
    private static final double LEAST_AGREEING_TURNS = 0.85;

    private static final double SIGMAS = 3;

    /** A stated mount is kept if it is this near: wheels slip by as much. */
    private static final Pose STATED_TOLERANCE = new Pose(0.15, 0, Math.toRadians(3));

    /** The same for a mount that was learnt, or that nobody stated. */
    private static final Pose TOLERANCE = new Pose(0.04, 0, Math.toRadians(2));

    private static final int MOST_RETRACKINGS = 5;
    private static final int CATCH_UP_SCANS = 5000;

    private final Context context;
    private final String scanner;
    private final boolean learns;
    private @Nullable Mount mount;
    private @Nullable RangeFinder stated;
    private @Nullable RangeFinder mounted;
    private Motions motions = new Motions();
    private int nextScan = -1;
    private int firstScan = -1;
    private int retrackings;
    private boolean checked;

    MountFilter(Context context, String scanner, @Nullable Mount given, boolean learns) {
        this.context = context;
        this.scanner = scanner;
        this.learns = learns;
        mount = given;
    }

    @Override
    public Scan correct(MapView view, Scan scan) {
        if (learns && nextScan < 0) {
            carryOn(view, scan);
        }
        if (nextScan < 0 || scan.index() < nextScan) {
            // What was measured came from scans that are being corrected anew.
            motions = new Motions();
            nextScan = scan.index();
        }
        return revise(view, scan);
    }

    @Override
    public Scan revise(MapView view, Scan scan) {
        if (mount == null) {
            return scan;
        }
        if (mounted == null || !scan.sweep().finder().equals(stated)) {
            stated = scan.sweep().finder();
            mounted = mount.finder(stated);
        }
        return mount.applyTo(scan, mounted);
    }

    @Override
    public List<Correction> learn(MapView view) {
        if (nextScan < 0 || view.scanCount() < nextScan) {
            return List.of();
        }
        boolean news = false;
        for (int index = Math.max(nextScan, view.scanCount() - CATCH_UP_SCANS);
                learns && index < view.scanCount();
                index++) {
            Scan scan = view.scan(index);
            news |= Scans.scanner(scan).equals(scanner) && motions.add(view, scan);
        }
        nextScan = view.scanCount();
        return news && retrackings < MOST_RETRACKINGS ? judge(view, false) : List.of();
    }

    @Override
    public List<Correction> conclude(MapView view) {
        List<Correction> last = motions.all().isEmpty() ? List.of() : judge(view, true);
        Scan latest = latest(view);
        if (learns && !checked && latest != null && !Scans.fan(latest).isPlaced() && latest.odometry() != null) {
            context.inform("the robot drove too little among walls to show where '" + scanner
                    + "' sits; mount.poses sets it.");
        }
        return last;
    }

    /** Takes over the mount that the recording has been tracked with. */
    private void carryOn(MapView view, Scan scan) {
        Scan previous = Scans.neighbour(view, scan, -1);
        if (previous != null) {
            Mount used = Mount.of(view, previous);
            mount = used.flipped()
                            || !used.pose()
                                    .equals(Scans.fan(view.rawScan(previous.index()))
                                            .mount())
                    ? used
                    : null;
        }
    }

    private List<Correction> judge(MapView view, boolean last) {
        Scan latest = latest(view);
        if (latest == null) {
            return List.of();
        }
        Mount now = mount == null ? new Mount(Scans.fan(latest).mount(), false) : mount;
        if (HandEye.turnAgreement(motions.all()) < -1) {
            return List.of(adopt(view, new Mount(now.pose(), !now.flipped()), true));
        }
        HandEye.Fit fit = HandEye.fit(motions.all());
        if (fit.driven() < LEAST_DRIVEN_METRES || fit.share() < LEAST_AGREEING_SHARE || fit.headingSigma() > 0.1) {
            return List.of();
        }
        checked = true;
        boolean placed = fit.turnShare() >= LEAST_AGREEING_TURNS
                && fit.turned() >= (last ? 1 : LEAST_TURNED_RADIANS)
                && fit.positionSigma() < STATED_TOLERANCE.x() / SIGMAS;
        Pose whole = fit.pose().compose(now.pose());
        Pose found = placed ? whole : new Pose(now.pose().x(), now.pose().y(), whole.theta());
        Pose tolerance = mount == null && Scans.fan(latest).isPlaced() ? STATED_TOLERANCE : TOLERANCE;
        boolean wrong = Math.abs(fit.pose().theta()) > Math.max(tolerance.theta(), SIGMAS * fit.headingSigma())
                || found.distanceTo(now.pose()) > Math.max(tolerance.x(), SIGMAS * fit.positionSigma());
        return wrong || (last && firstScan >= 0)
                ? List.of(adopt(view, new Mount(found, now.flipped()), wrong))
                : List.of();
    }

    private Correction adopt(MapView view, Mount found, boolean retrack) {
        mount = found;
        mounted = null;
        motions = new Motions();
        retrackings++;
        firstScan = firstScan < 0 ? Scans.startOfLatestRecording(view) : firstScan;
        Pose pose = found.pose();
        double[] numbers = {pose.x(), pose.y(), Math.toDegrees(pose.theta()), 1};
        return new Correction(
                "mount",
                scanner,
                firstScan,
                "mount.poses=" + ScannerSetting.entry(scanner, Arrays.copyOf(numbers, found.flipped() ? 4 : 3)),
                String.format(
                        Locale.ROOT,
                        "beside the odometry, '%s' moves like a scanner %snear (%.2f, %.2f) m that faces %.0f° from the robot's front; taking it to be so.",
                        scanner,
                        found.flipped() ? "upside down " : "",
                        pose.x(),
                        pose.y(),
                        Math.toDegrees(pose.theta())),
                retrack);
    }

    private @Nullable Scan latest(MapView view) {
        for (int index = view.scanCount() - 1; index >= Math.max(0, view.scanCount() - CATCH_UP_SCANS); index--) {
            if (Scans.scanner(view.scan(index)).equals(scanner)) {
                return view.scan(index);
            }
        }
        return null;
    }
}
