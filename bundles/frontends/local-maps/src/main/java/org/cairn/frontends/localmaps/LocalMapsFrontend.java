package org.cairn.frontends.localmaps;

import java.util.function.ObjDoubleConsumer;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.features.FeatureExtractor;
import org.cairn.lib.features.FeatureExtractor.Share;
import org.jspecify.annotations.Nullable;

/** Follows the robot through one local map after another, and keeps the map's constraints up to date with them. */
public final class LocalMapsFrontend implements Frontend {
    private static final int CAPACITY_FACTOR = 3;
    private static final int MOST_KEYFRAMES_A_VISIT = 12;
    private static final double KEYFRAME_RADIANS = 1.5;
    private static final int MOST_SCANS_UNMATCHED = 3;

    private final LocalMapsOptions options;
    private final ObjDoubleConsumer<String> report;
    private final FeatureExtractor extractor;
    private final Odometer odometer;
    private final LocalMapGraph localMaps = new LocalMapGraph();
    private final Fusions fusions;

    private @Nullable Visit visit;
    private int lastScan = -1;
    private Pose lastMotion = Pose.IDENTITY;
    private int constraintsRead;
    private int featureLimit;
    private int keyframesThisVisit;
    private int mapsStarted;

    /** Takes a seed for the sampling on revisits, and a place for the figures of the report. */
    public LocalMapsFrontend(LocalMapsOptions options, long seed, ObjDoubleConsumer<String> report) {
        this.options = options;
        this.report = report;
        extractor = new FeatureExtractor(options.roughnessMetres());
        odometer = new Odometer(options);
        fusions = new Fusions(localMaps, CAPACITY_FACTOR * options.maxFeatures(), seed);
    }

    @Override
    public Proposal track(MapView view, Scan scan) {
        Visit here =
                visit != null && lastScan == scan.index() - 1 && view.hasNode(visit.keyframe) ? visit : resume(view);
        lastScan = scan.index();
        Proposal.Builder proposal = Proposal.on(view);
        boolean closing = mustClose(here);

        Pose before = here.robot.pose();
        here.predict(odometer.predict(view.scan(scan.index() - 1), scan, lastMotion));
        here.observe(
                extractor.extract(scan, closing ? Share.EVEN_BEAMS : Share.ALL).independent(), scan.index());
        lastMotion = before.between(here.robot.pose());

        Pose offset = here.offset();
        if (closing || offset.length() >= options.keyframeMetres() || Math.abs(offset.theta()) >= KEYFRAME_RADIANS) {
            addKeyframe(view, scan, here, proposal);
        } else {
            fuseNextLoop(view, here, proposal);
            proposal.place(scan.index(), here.keyframe, here.offset());
        }
        if (closing) {
            // The other half of the scan ties the next map to this keyframe, with no measurement in both.
            begin(here.keyframe, Pose.IDENTITY, Covariance.ZERO)
                    .observe(extractor.extract(scan, Share.ODD_BEAMS).independent(), scan.index());
        }
        return proposal.build();
    }

    /** The three rules of section II-C, and a bound on the keyframes, which the filter holds too. */
    private boolean mustClose(Visit here) {
        return here.map.confirmedCount() >= featureLimit
                || here.uncertainty().largestSigma() > options.maxUncertaintyMetres()
                || here.scansUnmatched() >= MOST_SCANS_UNMATCHED
                || keyframesThisVisit >= MOST_KEYFRAMES_A_VISIT;
    }

    private void addKeyframe(MapView view, Scan scan, Visit here, Proposal.Builder proposal) {
        int previous = here.keyframe;
        Pose estimate = view.estimate(previous).compose(here.offset());
        here.dropKeyframe(proposal.addKeyframe(scan.index(), estimate));
        Constraint.Kind kind = here.scansUnmatched() > 0 ? Constraint.Kind.ODOMETRY : Constraint.Kind.TRACKING;
        here.map.links.add(kind, previous, here.keyframe);
        keyframesThisVisit++;
        localMaps.put(here.map);
        if (fusions.revisit(view, here, estimate)) {
            makeRoom(here);
            report.accept("revisits", fusions.revisits());
        }
        here.map.links.publish(view, proposal);
    }

    /** One loop a scan at most, so that a batch of them does not hold up the pose. */
    private void fuseNextLoop(MapView view, Visit here, Proposal.Builder proposal) {
        while (constraintsRead < view.constraintLimit()) {
            int id = constraintsRead++;
            if (view.hasConstraint(id)
                    && view.constraint(id).measurement() instanceof RelativePose loop
                    && isOpenLoop(view.constraint(id), loop)) {
                int known = here.map.keyframes.size();
                fusions.closeLoop(id, loop, here.map).ifPresent(map -> map.links.publish(view, proposal));
                if (here.map.keyframes.size() > known) {
                    makeRoom(here);
                }
                report.accept("loops_fused", fusions.loopsFused());
                return;
            }
        }
    }

    private boolean isOpenLoop(Constraint constraint, RelativePose loop) {
        return constraint.kind() == Constraint.Kind.LOOP
                && constraint.enabled()
                && !constraint.pinned()
                && localMaps.holding(loop.to()).stream().noneMatch(map -> map.links.contains(constraint.id()));
    }

    /** Features that came by fusion do not close the map, or the robot could never go on in it. */
    private void makeRoom(Visit here) {
        int wanted = here.map.confirmedCount() + options.maxFeatures() / 2;
        featureLimit = Math.max(featureLimit, Math.min(CAPACITY_FACTOR * options.maxFeatures(), wanted));
    }

    /** Starts a map at the view's latest scan, whoever tracked it. */
    private Visit resume(MapView view) {
        int latest = view.scanCount() - 1;
        Placement placement = view.placement(latest);
        boolean onKeyframe = placement.offset().equals(Pose.IDENTITY);
        Covariance noise = onKeyframe
                ? Covariance.ZERO
                : odometer.noiseOf(placement.offset()).times(0.1);
        Visit fresh = begin(placement.keyframe(), placement.offset(), noise);
        fresh.observe(extractor.extract(view.scan(latest), Share.ALL).independent(), latest);
        boolean moving = latest > 0
                && view.scan(latest - 1).recording() == view.scan(latest).recording();
        lastMotion = moving ? view.scanPose(latest - 1).between(view.scanPose(latest)) : Pose.IDENTITY;
        constraintsRead = view.constraintLimit();
        return fresh;
    }

    private Visit begin(int keyframe, Pose offset, Covariance noise) {
        if (visit != null) {
            visit.end();
        }
        Visit fresh = new Visit(keyframe, offset, noise);
        visit = fresh;
        localMaps.put(fresh.map);
        featureLimit = options.maxFeatures();
        keyframesThisVisit = 0;
        report.accept("local_maps", ++mapsStarted);
        return fresh;
    }
}
