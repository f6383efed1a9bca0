package org.cairn.frontends.localmaps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.Options;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;

/** The front-end on simulated scans, with no back-end. */
final class Drive {
    MapView view = MapView.EMPTY;

    private final Map<String, Double> figures = new HashMap<>();
    private final List<Pose> truth = new ArrayList<>();
    private final Frontend frontend;

    Drive(Map<String, ?> options) {
        frontend = new LocalMapsFrontend(Options.of(LocalMapsOptions.class, options), 1, figures::put);
    }

    Drive through(List<PosedScan> scans) {
        for (PosedScan posed : scans) {
            Scan scan = posed.scan().numbered(truth.size(), 0);
            view = truth.isEmpty()
                    ? view.startRecording("test", scan, posed.pose())
                    : view.append(scan, frontend.track(view, scan), "local-maps");
            truth.add(posed.pose());
        }
        return this;
    }

    int figure(String name) {
        return figures.getOrDefault(name, 0.0).intValue();
    }

    Pose truthAt(int keyframe) {
        return truth.get(view.node(keyframe).scan());
    }

    /** How far the latest scan is from where it was taken. */
    double metresOff() {
        return view.scanPose(truth.size() - 1).distanceTo(truth.get(truth.size() - 1));
    }

    List<RelativePose> links(Constraint.Kind kind) {
        return view.constraints().stream()
                .filter(constraint -> constraint.kind() == kind)
                .map(constraint -> (RelativePose) constraint.measurement())
                .toList();
    }
}
