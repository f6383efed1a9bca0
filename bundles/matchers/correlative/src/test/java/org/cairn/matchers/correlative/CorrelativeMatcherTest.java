package org.cairn.matchers.correlative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.Options;
import org.cairn.api.sensor.PosedScan;
import org.cairn.lib.scans.PointCloud;
import org.cairn.testing.Hall;
import org.junit.jupiter.api.Test;

class CorrelativeMatcherTest {
    private final Matcher matcher = new CorrelativeMatcher(Options.defaults(CorrelativeOptions.class));

    @Property(tries = 25, seed = "1")
    void branchAndBoundFindsWhatTryingEveryPoseFinds(@ForAll long seed) {
        Random random = new Random(seed);
        Hall hall = Hall.furnished(seed);
        List<PosedScan> reference = hall.reference(Hall.lane(0));
        ScoreGrid grid = new ScoreGrid(PointCloud.of(reference, 0.05), Box.around(reference, 12), 0.2);
        List<PosedScan> query = hall.query(Hall.lane(random.nextInt(30)));
        double[] points = CorrelativeMatcher.sample(PointCloud.of(query, 0.3), Box.around(query, 12));
        Pose guess = new Pose(random.nextGaussian(0, 3), random.nextGaussian(-4, 3), random.nextGaussian(0, 0.3));
        Search search = new Search(
                grid, points, guess, Covariance.ofSigmas(random.nextDouble(0.05, 2), random.nextDouble(0.05, 2), 0.08));

        double found = search.best(0).map(Search.Fit::score).orElse(0.0);

        assertThat(found).isEqualTo(search.cellScores().reduce(0, Math::max));
    }

    @Property(tries = 12, seed = "2")
    void needsNoGoodGuess(@ForAll long seed) {
        Random random = new Random(seed);
        Hall hall = Hall.furnished(seed);
        Pose truth = Hall.lane(2);
        Pose guess = truth.compose(new Pose(random.nextDouble(-2, 2), random.nextDouble(-2, 2), random.nextDouble(7)));

        Match match = matcher.prepare(hall.reference(Hall.lane(0)))
                .match(hall.query(truth), guess, Covariance.ofSigmas(1, 1, Math.PI))
                .orElseThrow();

        assertThat(Hall.gap(truth, match.pose())).isLessThan(0.02);
    }

    @Test
    void aCorridorLeavesItsLengthOpen() {
        Match match = matcher.prepare(Hall.corridor().reference(Pose.IDENTITY))
                .match(Hall.corridor().query(new Pose(0, 0.4, 0)), Pose.IDENTITY, Covariance.ofSigmas(1, 0.3, 0.1))
                .orElseThrow();

        assertThat(match.pose().y()).isCloseTo(0.4, within(0.01));
        assertThat(match.covariance().xx())
                .isGreaterThan(1000 * match.covariance().yy());
    }

    @Test
    void findsNothingInAnotherRoom() {
        Matcher.Target target = matcher.prepare(Hall.corridor().reference(Pose.IDENTITY));

        assertThat(target.match(
                        Hall.furnished(1).query(Hall.lane(20)), Pose.IDENTITY, Covariance.ofSigmas(3, 3, Math.PI)))
                .isEmpty();
    }
}
