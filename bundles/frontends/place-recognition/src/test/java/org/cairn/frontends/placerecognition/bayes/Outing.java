package org.cairn.frontends.placerecognition.bayes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.Places;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.histograms.GridSettings;
import org.cairn.lib.histograms.HistogramTarget;
import org.cairn.testing.PlainContext;

/** A recogniser that has learnt one run and is shown another. Every scan is a keyframe; no closure is committed. */
final class Outing {
    private final Places places;
    private final List<Pose> truth = new ArrayList<>();
    private MapView map = MapView.EMPTY;
    private MapView closed = MapView.EMPTY;

    /** The graph claims the same {@code drift} between any two keyframes. */
    Outing(List<PosedScan> learnt, Covariance drift, Map<String, ?> options) {
        places = new BayesPlugin().open(new PlainContext(options) {
            @Override
            public Matcher openLoopMatcher() {
                return reference -> new HistogramTarget(reference, GridSettings.DEFAULT);
            }

            @Override
            public Optional<Covariance> uncertainty(MapView view, int from, int to) {
                return Optional.of(drift);
            }
        });
        learnt.forEach(posed -> append(posed, Pose.IDENTITY, truth.isEmpty()));
        places.catchUp(map);
    }

    /** Starts a new recording, and returns the error of each closure with the learnt run. */
    List<Double> restart(List<PosedScan> run, Pose frame) {
        append(run.get(0), frame, true);
        return driveOn(run.subList(1, run.size()), frame);
    }

    /** Carries on in the same recording, with estimates that are off by {@code frame}. */
    List<Double> driveOn(List<PosedScan> run, Pose frame) {
        List<Double> errors = new ArrayList<>();
        for (PosedScan posed : run) {
            append(posed, frame, false);
            MapView tried = map.apply(places.recognise(map, map.nodeLimit() - 1), "bayes");
            closed = tried.constraintCount() > map.constraintCount() ? tried : closed;
            tried.constraints().stream()
                    .filter(constraint -> constraint.kind() == Constraint.Kind.LOOP)
                    .map(closure -> (RelativePose) closure.measurement())
                    .filter(link -> map.scan(link.from()).recording() == 0)
                    .forEach(link -> errors.add(
                            truth.get(link.from()).compose(link.pose()).distanceTo(truth.get(link.to()))));
        }
        return errors;
    }

    /** The map as the latest closure's proposal would have left it. */
    MapView closed() {
        return closed;
    }

    void forgetScans(int from, int to) {
        Proposal.Builder proposal = Proposal.on(map);
        IntStream.range(from, to).forEach(proposal::forgetRanges);
        map = map.apply(proposal.build(), "test");
    }

    private void append(PosedScan posed, Pose frame, boolean first) {
        Scan scan = posed.scan().numbered(map.scanCount(), map.recordings().size() - (first ? 0 : 1));
        truth.add(posed.pose());
        Proposal.Builder keyframe = Proposal.on(map);
        int node = keyframe.addKeyframe(scan.index(), frame.compose(posed.pose()));
        if (!first) {
            Pose step = map.estimate(node - 1).between(frame.compose(posed.pose()));
            keyframe.addConstraint(
                    Constraint.Kind.TRACKING,
                    new RelativePose(
                            node - 1,
                            node,
                            step,
                            Covariance.ofSigmas(0.01, 0.01, 0.01).toInformation()));
        }
        map = first
                ? map.startRecording("test", scan, frame.compose(posed.pose()))
                : map.append(scan, keyframe.build(), "test");
    }
}
