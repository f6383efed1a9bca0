package org.cairn.frontends.placerecognition.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.sensors.simulator.Simulation;
import org.junit.jupiter.api.Test;

/** How the prior, the motion and the match scores each weigh on the hypotheses. */
class BeliefTest {
    private static final MapView MAP =
            Simulation.of("tunnel", 1, Map.of("maxScans", 150)).trueMap();

    private final Belief belief = new Belief();

    @Test
    void thePosteriorIsThePriorTimesTheLikelihoodAgainstAnUnmappedPlace() {
        belief.update(MAP, Pose.IDENTITY, List.of(sighting(20, 10, 0.1), sighting(100, 6, 0.5)));
        assertThat(belief.hypotheses()).extracting(h -> h.place().scan()).containsExactly(100, 20);
        assertThat(belief.probability(belief.hypotheses().get(0))).isCloseTo(3 / (1.0 + 3 + 1), within(1e-12));
    }

    @Test
    void ofEqualFitsTheOneThatFollowsTheMotionWins() {
        belief.update(MAP, Pose.IDENTITY, List.of(sighting(20, 50, 0.01), sighting(100, 50, 0.01)));
        Pose motion = MAP.scanPose(20).between(MAP.scanPose(30));
        belief.update(MAP, motion, List.of(sighting(30, 50, 0.01), sighting(70, 50, 0.01)));
        Hypothesis leader = belief.hypotheses().get(0);
        assertThat(leader.place().scan()).isEqualTo(30);
        assertThat(leader.sightings()).isEqualTo(2);
        assertThat(belief.probability(leader)).isGreaterThan(0.9);
    }

    @Test
    void certaintyFadesWithinAFewObservationsThatBearNothingOut() {
        for (int seen = 0; seen < 50; seen++) {
            belief.update(MAP, Pose.IDENTITY, List.of(sighting(20, 100, 0.01)));
        }
        assertThat(belief.hypotheses()).hasSize(1);
        for (int missed = 0; missed < 6; missed++) {
            belief.update(MAP, Pose.IDENTITY, List.of());
        }
        assertThat(belief.probability(belief.hypotheses().get(0))).isLessThan(0.05);
    }

    private static Belief.Sighting sighting(int scan, double likelihood, double prior) {
        return new Belief.Sighting(Station.at(MAP, scan, 0).orElseThrow(), Pose.IDENTITY, likelihood, prior);
    }
}
