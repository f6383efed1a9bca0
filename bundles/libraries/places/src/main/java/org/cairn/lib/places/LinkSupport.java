package org.cairn.lib.places;

import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Node;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.scans.Gaussians;
import org.cairn.lib.scans.OdometryNoise;

/** How surprising it would be if a link were wholly wrong. The scans at its ends decide, not what its author claims. */
final class LinkSupport {
    /** What is left of a link that has given way. */
    static final Covariance FREED = Covariance.ofSigmas(10, 10, 1);

    /** A closure may be of a look-alike, however well its scans agree. */
    private static final double CLOSURE = 2;

    private static final double UNSUPPORTED = 1;
    /** Scans of unrelated places agree this well once tracking has looked for their best fit. */
    private static final double CHANCE_AGREEMENT = 0.72;

    /** Below that, a door or a pitching scanner is still a likelier cause than a jump, the more so the more agrees. */
    private static final double SURPRISE_PER_CHANCE_AGREEMENT = 4;

    private static final double SURPRISE_PER_AGREEMENT = 90;
    /** The 99% point for three degrees of freedom. */
    private static final double AGREEING_CHI2 = 11.3;

    private static final int SAMPLED_BEAMS = 48;
    private static final int BLACKOUT_SCANS = 5;

    private LinkSupport() {}

    /** Zero for a link that has given way already, and infinite for one that never may. */
    static double of(MapView view, Constraint constraint) {
        if (constraint.pinned()
                || constraint.kind() == Constraint.Kind.PRIOR
                || !(constraint.measurement() instanceof RelativePose link)) {
            return Double.POSITIVE_INFINITY;
        }
        if (constraint.kind() == Constraint.Kind.LOOP) {
            return CLOSURE;
        }
        if (link.information().get(2, 2) * FREED.tt() < 1.01) {
            return 0;
        }
        int from = view.node(link.from()).scan();
        int to = view.node(link.to()).scan();
        if (!isLaser(view, from) || !isLaser(view, to)) {
            return Double.POSITIVE_INFINITY;
        }
        if (spansBlackout(view, from, to)) {
            return UNSUPPORTED;
        }
        Tally tally = Tally.of(view.scan(from), view.scan(to), link.pose());
        // In a wide hall two scans share few returns. If none is against the link, the wheels have the last word.
        double agreement =
                tally.through == 0 && wheelsAgree(view.scan(from), view.scan(to), link.pose()) ? 1 : tally.agreement();
        return UNSUPPORTED
                + SURPRISE_PER_CHANCE_AGREEMENT * Math.min(agreement, CHANCE_AGREEMENT)
                + SURPRISE_PER_AGREEMENT * Math.max(0, agreement - CHANCE_AGREEMENT);
    }

    /** Of the returns of either scan on which the other has a word, the share that it hit too; 0 if there are none. */
    static double agreement(Scan first, Scan second, Pose motion) {
        return Tally.of(first, second, motion).agreement();
    }

    /** Not where a scanner is blind, since the link is then the wheels' own. */
    private static boolean wheelsAgree(Scan first, Scan second, Pose motion) {
        return !isBlank(first)
                && !isBlank(second)
                && second.odometrySince(first)
                        .filter(wheels -> Gaussians.chi2(
                                        wheels, motion, Surprise.RESOLUTION.plus(OdometryNoise.TYPICAL.of(wheels)))
                                < AGREEING_CHI2)
                        .isPresent();
    }

    private static boolean isBlank(Scan scan) {
        return scan.beamCount() > 0 && IntStream.range(0, scan.beamCount()).noneMatch(scan::hit);
    }

    private static final class Tally {
        int hit;
        int through;

        static Tally of(Scan first, Scan second, Pose motion) {
            Tally tally = new Tally();
            tally.add(new SightLines(new PosedScan(first, motion.inverse())), second);
            tally.add(new SightLines(new PosedScan(second, motion)), first);
            return tally;
        }

        double agreement() {
            return hit / (hit + through + 2.0);
        }

        void add(SightLines witness, Scan scan) {
            for (int beam = 0; beam < scan.beamCount(); beam += 1 + scan.beamCount() / SAMPLED_BEAMS) {
                if (scan.hit(beam)) {
                    SightLines.Sight sight = witness.of(scan.x(beam, scan.range(beam)), scan.y(beam, scan.range(beam)));
                    hit += sight == SightLines.Sight.HIT ? 1 : 0;
                    through += sight == SightLines.Sight.THROUGH ? 1 : 0;
                }
            }
        }
    }

    /** After one, tracking may have settled on any look-alike of what it saw last, such as a corner turned by 90°. */
    private static boolean spansBlackout(MapView view, int from, int to) {
        int blank = 0;
        for (int index = from + 1; index < to && blank < BLACKOUT_SCANS; index++) {
            blank = isBlank(view.scan(index)) ? blank + 1 : 0;
        }
        return blank == BLACKOUT_SCANS;
    }

    private static boolean isLaser(MapView view, int scan) {
        return scan != Node.NO_SCAN
                && view.scan(scan).beamCount() > 0
                && view.scan(scan).sweep().finder().beams() instanceof Fan;
    }
}
