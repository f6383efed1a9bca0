package org.cairn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;

/** The contract of a {@link Backend} that goes by scans, for which χ² says nothing. */
record ScanBackendSuite(Subject<Backend> subject) {
    private static final int TAKEOVER = 40;

    List<Check> checks() {
        return List.of(
                new Check("maps a tour better than odometry", () -> {
                    double error = Tour.worstError(map(1, Tour.SCANS, 2));
                    double odometryError = Tour.worstError(Tour.map(Tour.SCANS, Tour::odometry));
                    assertTrue(error < odometryError / 2, "a scan is " + error + " m off");
                }),
                new Check("takes over another's map with no jump", () -> {
                    MapView before = Tour.map(TAKEOVER + 1, Tour::odometry);
                    MapView after = map(TAKEOVER, TAKEOVER + 1, 1);
                    for (int scan = 0; scan <= TAKEOVER; scan++) {
                        Poses.assertNear(before.scanPose(scan), after.scanPose(scan), 0.15, "scan " + scan);
                    }
                }),
                new Check("accepts an empty map", () -> {
                    try (Backend backend = subject.openOn(MapView.EMPTY, 1)) {
                        Proposal proposal = backend.solve(MapView.EMPTY, OptionalInt.empty())
                                .proposal();
                        assertEquals(0, subject.commit(MapView.EMPTY, proposal).nodeCount());
                    }
                }),
                subject.repeatable(threads -> Tour.trajectory(map(1, TAKEOVER, threads))));
    }

    private MapView map(int scansAtOpening, int scans, int threads) {
        MapView view = Tour.map(scansAtOpening, Tour::odometry);
        try (Backend backend = subject.openOn(view, threads)) {
            while (view.scanCount() < scans) {
                int keyframes = view.nodeLimit();
                view = Tour.extend(view, Tour::odometry);
                if (view.nodeLimit() > keyframes) {
                    view = subject.commit(view, backend.update(view));
                }
            }
            return subject.commit(view, backend.solve(view, OptionalInt.empty()).proposal());
        }
    }
}
