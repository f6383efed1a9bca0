package org.cairn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;

/** The contract of {@link Matcher}. */
record MatcherSuite(Subject<Matcher> subject) {
    private static final double TOLERANCE_METRES = 0.1;
    private static final Pose GUESS_ERROR = new Pose(0.12, -0.1, 0.04);
    private static final Covariance UNCERTAINTY = Covariance.ofSigmas(0.15, 0.15, 0.06);

    List<Check> checks() {
        return List.of(
                check("finds a scan from a rough guess", matcher -> {
                    for (int scan = 0; scan < Tour.SCANS_PER_LAP; scan += 25) {
                        assertFinds(matcher.prepare(around(scan)), scan + 2);
                    }
                }),
                check("matches several scans as one", matcher -> {
                    Pose frame = new Pose(0.5, -2.5, 0.3);
                    List<PosedScan> query = Stream.of(1, 3)
                            .map(scan -> new PosedScan(Tour.scan(scan), frame.between(Tour.truth(scan))))
                            .toList();
                    assertSound(
                            matcher.prepare(around(0)).match(query, frame.compose(GUESS_ERROR), UNCERTAINTY), frame);
                }),
                check("keeps a target valid while others are prepared", matcher -> {
                    Matcher.Target first = matcher.prepare(around(0));
                    assertFinds(matcher.prepare(around(60)), 62);
                    assertFinds(first, 2);
                }),
                check("finds no match where there are no returns", matcher -> {
                    List<PosedScan> blind = alone(Walls.NONE.scan(0, Pose.IDENTITY, Pose.IDENTITY));
                    assertEquals(Optional.empty(), find(matcher.prepare(List.of()), 2));
                    assertEquals(Optional.empty(), find(matcher.prepare(blind), 2));
                    assertEquals(Optional.empty(), matcher.prepare(around(0)).match(blind, Tour.truth(0), UNCERTAINTY));
                }),
                check("is uncertain along a corridor", MatcherSuite::corridor),
                subject.repeatable(threads -> {
                    try (Matcher matcher = subject.open(threads)) {
                        return find(matcher.prepare(around(0)), 2);
                    }
                }));
    }

    private Check check(String claim, Consumer<Matcher> body) {
        return new Check(claim, () -> {
            try (Matcher matcher = subject.open()) {
                body.accept(matcher);
            }
        });
    }

    private static void corridor(Matcher matcher) {
        Pose moved = new Pose(0.3, 0.1, 0);
        Match match = matcher.prepare(alone(Walls.CORRIDOR.scan(0, Pose.IDENTITY, Pose.IDENTITY)))
                .match(alone(Walls.CORRIDOR.scan(1, moved, moved)), new Pose(0.3, 0, 0), UNCERTAINTY)
                .orElseThrow(() -> new AssertionError("there is no match"));
        assertEquals(moved.y(), match.pose().y(), TOLERANCE_METRES / 2, "the position across the corridor");
        assertTrue(match.covariance().xx() > 4 * match.covariance().yy(), "x is open, yet " + match.covariance());
    }

    private static List<PosedScan> around(int first) {
        return Stream.of(first, first + 4)
                .map(scan -> new PosedScan(Tour.scan(scan), Tour.truth(scan)))
                .toList();
    }

    private static List<PosedScan> alone(Scan scan) {
        return List.of(new PosedScan(scan, Pose.IDENTITY));
    }

    private static Optional<Match> find(Matcher.Target target, int scan) {
        return target.match(alone(Tour.scan(scan)), Tour.truth(scan).compose(GUESS_ERROR), UNCERTAINTY);
    }

    private static void assertFinds(Matcher.Target target, int scan) {
        assertSound(find(target, scan), Tour.truth(scan));
    }

    private static void assertSound(Optional<Match> found, Pose truth) {
        Match match = found.orElseThrow(() -> new AssertionError("there is no match at " + truth));
        Poses.assertNear(truth, match.pose(), TOLERANCE_METRES, "the match");
        assertTrue(match.covariance().isPositiveDefinite(), "the covariance is not positive definite");
        assertTrue(match.score() > 0 && match.score() <= 1, "the score is " + match.score());
    }
}
