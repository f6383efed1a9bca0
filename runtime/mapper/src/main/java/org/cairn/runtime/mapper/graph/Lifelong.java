package org.cairn.runtime.mapper.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.runtime.mapper.Catalogue;

/**
 * Replaces the old keyframes of a revisited place with new ones (Frese, Larsson and Duckett, "A Multilevel Relaxation
 * Algorithm for Simultaneous Localization and Mapping", V-E). The new keyframe inherits the old one's constraints, and
 * those that then run in parallel are fused, so the graph's size follows the area while its information stays.
 */
public final class Lifelong {
    /** A keyframe waits this many others, for its closures to arrive and its estimate to settle. */
    private static final int SETTLING_KEYFRAMES = 20;

    /** Fewer keyframes than this back is the same visit. */
    private static final int EARLIER_VISIT_KEYFRAMES = 30;

    /** Only this many of the graph's closest nodes are candidates: near in the estimate alone is not proof. */
    private static final int NEIGHBOURHOOD = 60;

    private static final double SAME_PLACE_METRES = 0.75;
    private static final double SAME_VIEW_RADIANS = Math.toRadians(45);

    /** How many scans of a parked robot keep their ranges on one keyframe. */
    private static final int SCANS_KEPT_ON_KEYFRAME = 100;

    private int nextKeyframe;
    private int nextScan;
    private int scansOnKeyframe;

    /** Starts with what is added after {@code view}. */
    public Lifelong(MapView view) {
        this(view, 0);
    }

    /** Starts {@code keptScans} earlier, since those have not had their turn. */
    public Lifelong(MapView view, int keptScans) {
        nextScan = Math.max(1, view.scanCount() - keptScans);
        nextKeyframe = view.nodeLimit();
        while (keptScans > 0
                && nextKeyframe > 0
                && (!Links.hasScan(view, nextKeyframe - 1)
                        || view.node(nextKeyframe - 1).scan() >= nextScan)) {
            nextKeyframe--;
        }
    }

    public MapView prune(MapView start) {
        return prune(start, 0);
    }

    /** The latest {@code keptScans} keep their ranges. */
    public MapView prune(MapView start, int keptScans) {
        MapView view = forgetParkedScans(start, keptScans);
        for (; nextKeyframe < view.nodeLimit() - SETTLING_KEYFRAMES; nextKeyframe++) {
            if (Links.hasScan(view, nextKeyframe)) {
                if (view.node(nextKeyframe).scan() >= view.scanCount() - keptScans) {
                    break;
                }
                view = replaceEarlierVisits(view, nextKeyframe);
            }
        }
        return view;
    }

    private MapView forgetParkedScans(MapView view, int keptScans) {
        Proposal.Builder forgetting = Proposal.on(view);
        for (; nextScan < view.scanCount() - Math.max(keptScans, SCANS_KEPT_ON_KEYFRAME); nextScan++) {
            boolean stayed = view.placement(nextScan).keyframe()
                    == view.placement(nextScan - 1).keyframe();
            scansOnKeyframe = stayed ? scansOnKeyframe + 1 : 0;
            if (scansOnKeyframe > SCANS_KEPT_ON_KEYFRAME
                    && view.node(view.placement(nextScan).keyframe()).scan() != nextScan) {
                forgetting.forgetRanges(nextScan);
            }
        }
        return view.apply(forgetting.build(), Catalogue.MAPPER);
    }

    private static MapView replaceEarlierVisits(MapView view, int keyframe) {
        Proposal.Builder merges = Proposal.on(view);
        Links.reach(view, keyframe, Links.NOWHERE, view.constraintLimit(), NEIGHBOURHOOD).stream()
                .filter(old -> old < keyframe - EARLIER_VISIT_KEYFRAMES && isReplacedBy(view, old, keyframe))
                .forEach(old -> {
                    IntStream.of(view.scansOn(old))
                            .filter(scan -> view.scan(scan).beamCount() > 0)
                            .forEach(merges::forgetRanges);
                    IntStream.of(view.constraintsAt(old))
                            .filter(id -> !view.constraint(id).enabled())
                            .forEach(merges::removeConstraint);
                    merges.merge(old, keyframe);
                });
        return fuseParallel(view.apply(merges.build(), Catalogue.MAPPER), keyframe);
    }

    /** Whether the keyframe is the closest of its visit to the old one, and sees what that saw. */
    private static boolean isReplacedBy(MapView view, int old, int keyframe) {
        if (!Links.hasScan(view, old)
                || view.node(old).fixed()
                || old == Links.latestKeyframe(view)
                || !scanner(view, old).equals(scanner(view, keyframe))
                || IntStream.of(view.constraintsAt(old))
                        .anyMatch(id -> view.constraint(id).pinned())) {
            return false;
        }
        double gap = gap(view, old, keyframe);
        return gap <= 1 && (!Links.hasScan(view, keyframe + 1) || gap <= gap(view, old, keyframe + 1));
    }

    private static double gap(MapView view, int a, int b) {
        Pose offset = view.estimate(a).between(view.estimate(b));
        return Math.max(offset.length() / SAME_PLACE_METRES, Math.abs(offset.theta()) / SAME_VIEW_RADIANS);
    }

    private static String scanner(MapView view, int keyframe) {
        return view.scan(view.node(keyframe).scan()).sweep().finder().name();
    }

    private static MapView fuseParallel(MapView view, int keyframe) {
        Map<Integer, List<Constraint>> byNeighbour = new TreeMap<>();
        for (Constraint constraint : Links.at(view, keyframe)) {
            if (!constraint.pinned() && constraint.measurement() instanceof RelativePose link) {
                int neighbour = link.from() == keyframe ? link.to() : link.from();
                byNeighbour
                        .computeIfAbsent(neighbour, unused -> new ArrayList<>())
                        .add(constraint);
            }
        }
        Proposal.Builder fusing = Proposal.on(view);
        for (List<Constraint> parallel : byNeighbour.values()) {
            // A link that tracking made outlasts a closure, which a recogniser may take back.
            parallel.sort(Comparator.comparing(constraint -> constraint.kind() == Constraint.Kind.LOOP));
            RelativePose fused = (RelativePose) parallel.get(0).measurement();
            for (Constraint other : parallel.subList(1, parallel.size())) {
                fused = fused(fused, other.measurement());
                fusing.replaceConstraint(parallel.get(0).id(), fused).removeConstraint(other.id());
            }
        }
        return view.apply(fusing.build(), Catalogue.MAPPER);
    }

    /** Ω = Ω₁ + Ω₂, and the mean moves from the first by Ω⁻¹Ω₂ times the difference. */
    static RelativePose fused(RelativePose first, Measurement second) {
        Step other = Step.along(second, first.from(), first.to()).orElseThrow();
        Information added = other.covariance().toInformation();
        double[] sum = first.information().upperTriangle();
        double[] terms = added.upperTriangle();
        Arrays.setAll(sum, i -> sum[i] + terms[i]);
        Covariance c = Information.of(sum).toCovariance().orElseThrow();
        Pose gap = first.pose().between(other.pose());
        double[] pull = new double[3];
        Arrays.setAll(pull, i -> added.get(i, 0) * gap.x() + added.get(i, 1) * gap.y() + added.get(i, 2) * gap.theta());
        Pose shift = new Pose(
                c.xx() * pull[0] + c.xy() * pull[1] + c.xt() * pull[2],
                c.xy() * pull[0] + c.yy() * pull[1] + c.yt() * pull[2],
                c.xt() * pull[0] + c.yt() * pull[1] + c.tt() * pull[2]);
        return new RelativePose(first.from(), first.to(), first.pose().compose(shift), Information.of(sum));
    }
}
