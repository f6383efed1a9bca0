package org.cairn.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.sensor.Scan;

/** The contract of {@link Frontend}. */
record FrontendSuite(Subject<Frontend> subject) {
    private static final double JUMP_METRES = 0.1;
    private static final int TAKEOVER = 42;

    List<Check> checks() {
        return List.of(
                new Check("follows a tour no worse than odometry, linking its keyframes", this::tour),
                new Check("carries on from another's map with no jump", () -> takeOver(view -> view)),
                new Check("follows estimates that move between calls", () -> takeOver(FrontendSuite::shifted)),
                new Check("places scans that have no returns", this::blind),
                subject.repeatable(threads -> Tour.trajectory(map(TAKEOVER, threads))));
    }

    private void tour() {
        MapView view = map(Tour.SCANS, 1);
        double odometryError = Tour.worstError(Tour.map(Tour.SCANS, Tour::odometry));
        assertTrue(Tour.worstError(view) <= odometryError + 0.01, "a scan is " + Tour.worstError(view) + " m off");
        assertTrue(view.nodeCount() > 1, "it made no keyframe");
        for (Node node : view.nodes()) {
            assertTrue(node.id() == 0 || isLinked(view, node.id()), node + " is linked to no earlier node");
        }
    }

    private static boolean isLinked(MapView view, int node) {
        return Arrays.stream(view.constraintsAt(node))
                .mapToObj(view::constraint)
                .anyMatch(link ->
                        link.enabled() && Collections.min(link.measurement().nodes()) < node);
    }

    private void takeOver(UnaryOperator<MapView> disturbance) {
        MapView view = Tour.map(TAKEOVER, Tour::odometry);
        try (Frontend frontend = subject.openOn(Tour.map(TAKEOVER - 3, Tour::odometry), 1)) {
            for (int scan = TAKEOVER; scan < TAKEOVER + 20; scan++) {
                view = track(frontend, scan % 7 == 0 ? disturbance.apply(view) : view, Tour.scan(scan));
                assertSmooth(view, scan);
            }
        }
    }

    private void blind() {
        MapView view = Tour.map(TAKEOVER, Tour::truth);
        try (Frontend frontend = subject.openOn(view, 1)) {
            for (int scan = TAKEOVER; scan < TAKEOVER + 10; scan++) {
                view = track(frontend, view, Walls.NONE.scan(scan, Tour.truth(scan), Tour.odometry(scan)));
                assertSmooth(view, scan);
            }
        }
    }

    private MapView map(int scans, int threads) {
        MapView view = Tour.map(1, Tour::truth);
        try (Frontend frontend = subject.openOn(view, threads)) {
            while (view.scanCount() < scans) {
                view = track(frontend, view, Tour.scan(view.scanCount()));
            }
        }
        return view;
    }

    private MapView track(Frontend frontend, MapView view, Scan scan) {
        return view.append(scan, frontend.track(view, scan), subject.plugin().id());
    }

    private static void assertSmooth(MapView view, int scan) {
        Pose step = view.scanPose(scan - 1).between(view.scanPose(scan));
        Poses.assertNear(Tour.truth(scan - 1).between(Tour.truth(scan)), step, JUMP_METRES, "the step to scan " + scan);
    }

    /** The whole map moved aside, as a back-end might move it. It is not turned, which a compass would dispute. */
    private static MapView shifted(MapView view) {
        Proposal.Builder proposal = Proposal.on(view);
        view.nodes().forEach(node -> proposal.move(node.id(), new Pose(2, -1, 0).compose(view.estimate(node.id()))));
        return view.apply(proposal.build(), "backend");
    }
}
