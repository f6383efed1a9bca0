package org.cairn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.plugin.Refiner;

/** The contract of {@link Refiner}. */
record RefinerSuite(Subject<Refiner> subject) {
    private static final int SCANS = 60;

    List<Check> checks() {
        return List.of(
                new Check("improves a rough map", () -> {
                    MapView rough = rough();
                    double error = Tour.worstError(refined(rough, 1));
                    assertTrue(error < Tour.worstError(rough), "a scan is still " + error + " m off");
                }),
                new Check("leaves a true map true", () -> {
                    double error = Tour.worstError(refined(Tour.map(SCANS, Tour::truth), 1));
                    assertTrue(error < 0.03, "a scan ends " + error + " m off");
                }),
                new Check("leaves the scans on fixed keyframes alone", this::fixed),
                new Check("accepts a map of one scan or none", () -> {
                    assertEquals(0, refined(MapView.EMPTY, 1).nodeCount());
                    assertEquals(
                            0, refined(Tour.map(1, Tour::truth), 1).scanPose(0).distanceTo(Tour.truth(0)), 0.01);
                }),
                subject.repeatable(threads -> Tour.trajectory(refined(rough(), threads))));
    }

    private void fixed() {
        MapView rough = rough();
        Node loose = rough.node(3);
        MapView view = rough.toBuilder()
                .put(new Node(loose.id(), loose.kind(), loose.scan(), true), rough.estimate(loose.id()))
                .build();
        MapView after = refined(view, 1);
        for (int scan : view.scansOn(loose.id())) {
            Poses.assertNear(view.scanPose(scan), after.scanPose(scan), 1e-9, "scan " + scan);
        }
    }

    private static MapView rough() {
        return Tour.map(
                SCANS, scan -> Tour.truth(scan).compose(new Pose(0.03 * Math.sin(scan), 0.03 * Math.sin(2 * scan), 0)));
    }

    private MapView refined(MapView view, int threads) {
        try (Refiner refiner = subject.open(threads)) {
            return subject.commit(view, refiner.refine(view));
        }
    }
}
