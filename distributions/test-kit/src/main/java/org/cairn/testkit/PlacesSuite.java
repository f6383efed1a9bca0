package org.cairn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.plugin.Places;

/** The contract of {@link Places}. */
record PlacesSuite(Subject<Places> subject) {
    private static final double CLOSURE_METRES = 0.3;

    List<Check> checks() {
        return List.of(
                new Check("closes a loop, and no false one", () -> assertCloses(closures(1, 1))),
                new Check(
                        "closes a loop in a map that it did not see grow",
                        () -> assertCloses(closures(Tour.SCANS_PER_LAP - 10, 1))),
                new Check("proposes nothing for a map's first keyframe", () -> {
                    MapView view = Tour.map(1, Tour::truth);
                    try (Places places = subject.openOn(view, 1)) {
                        assertEquals(
                                0,
                                subject.commit(view, places.recognise(view, 0)).constraintCount());
                    }
                }),
                subject.repeatable(
                        threads -> closures(Tour.SCANS_PER_LAP - 10, threads).constraints()));
    }

    private MapView closures(int scansAtOpening, int threads) {
        MapView view = Tour.map(scansAtOpening, Tour::odometry);
        try (Places places = subject.openOn(view, threads)) {
            while (view.scanCount() < Tour.SCANS) {
                int keyframe = view.nodeLimit();
                view = Tour.extend(view, Tour::odometry);
                if (view.hasNode(keyframe)) {
                    view = subject.commit(view, places.recognise(view, keyframe));
                }
            }
        }
        return view;
    }

    private static void assertCloses(MapView view) {
        int laps = 0;
        for (Constraint constraint : view.constraints()) {
            if (constraint.enabled()
                    && constraint.kind() == Constraint.Kind.LOOP
                    && constraint.measurement() instanceof Measurement.RelativePose link) {
                int from = view.node(link.from()).scan();
                int to = view.node(link.to()).scan();
                Poses.assertNear(
                        Tour.truth(from).between(Tour.truth(to)),
                        link.pose(),
                        CLOSURE_METRES,
                        "the closure from scan " + from + " to " + to);
                laps += Math.abs(to - from) > Tour.SCANS_PER_LAP / 2 ? 1 : 0;
            }
        }
        assertTrue(laps > 0, "no closure joins the second lap to the first");
    }
}
