package org.cairn.lib.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

class JointCompatibilityTest {
    private final StochasticMap map = new StochasticMap();
    private final Element robot = map.add(Binding.POSE, map.base(), Pose.IDENTITY, Covariance.ofSigmas(0.5, 0.5, 0.01));

    @Test
    void theGateIsTheChiSquaredQuantile() {
        assertThat(JointCompatibility.gate(2)).isCloseTo(9.210, withinPercentage(0.5));
        assertThat(JointCompatibility.gate(40)).isCloseTo(63.691, withinPercentage(0.5));
    }

    @Test
    void itIsRightWhereTheNearestNeighbourIsWrong() {
        List<Pose> posts =
                Stream.of(1.0, 1.7, 2.1, 3.2).map(x -> new Pose(x, 1, 0)).toList();
        List<Pose> seen = posts.stream().map(new Pose(0.6, 0, 0)::between).toList();
        assertThat(seen.get(1).distanceTo(posts.get(0))).isLessThan(seen.get(1).distanceTo(posts.get(1)));

        assertThat(JointCompatibility.search(map, candidates(posts, seen)))
                .hasSize(4)
                .allMatch(pairing -> pairing.feature() == pairing.observation());
    }

    @Test
    void itBacksOutOfASpuriousFirstObservation() {
        List<Pose> posts = List.of(new Pose(0, 3, 0), new Pose(2, 0, 0), new Pose(-2, 1, 0));
        List<Pose> seen = List.of(new Pose(0.4, 3, 0), posts.get(1), posts.get(2));
        assertThat(JointCompatibility.search(map, candidates(posts, seen)))
                .extracting(Pairing::observation)
                .containsExactly(1, 2);
    }

    @RepeatedTest(30)
    void itFindsAsManyPairingsAsTryingEveryHypothesis(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        List<Pose> posts = Stream.generate(() -> near(random, 0.6)).limit(5).toList();
        Pose truth = near(random, 0.4);
        List<Pose> seen = posts.stream()
                .map(post -> truth.between(post).compose(near(random, random.nextInt(3) == 0 ? 0.5 : 0.015)))
                .toList();
        List<Pairing> candidates = candidates(posts, seen);

        List<Pairing> found = JointCompatibility.search(map, candidates);

        assertThat(found).hasSize(mostPairings(candidates, List.of()));
        assertThat(distance(found)).isLessThan(JointCompatibility.gate(2 * found.size()));
    }

    @Test
    void denseClutterCannotMakeItSearchForEver() {
        Random random = new Random(1);
        List<Pose> posts = Stream.generate(() -> near(random, 0.3)).limit(80).toList();
        List<Pose> seen = Stream.generate(() -> near(random, 0.3)).limit(60).toList();
        assertThat(JointCompatibility.search(map, candidates(posts, seen)))
                .isNotEmpty()
                .extracting(Pairing::observation)
                .doesNotHaveDuplicates();
    }

    private int mostPairings(List<Pairing> candidates, List<Pairing> chosen) {
        int most = chosen.size();
        for (Pairing next : candidates) {
            if (chosen.isEmpty()
                    || next.observation() > chosen.get(chosen.size() - 1).observation()) {
                List<Pairing> longer =
                        Stream.concat(chosen.stream(), Stream.of(next)).toList();
                if (distance(List.of(next)) < JointCompatibility.gate(2)
                        && distance(longer) < JointCompatibility.gate(2 * longer.size())
                        && distance(longer) - distance(chosen) < 1.5 * JointCompatibility.gate(2)) {
                    most = Math.max(most, mostPairings(candidates, longer));
                }
            }
        }
        return most;
    }

    /** The joint Mahalanobis distance, with no incremental factor. */
    private double distance(List<Pairing> pairings) {
        if (pairings.isEmpty()) {
            return 0;
        }
        List<Relation> relations = pairings.stream().map(Pairing::relation).toList();
        DMatrixRMaj residual = new DMatrixRMaj(2 * relations.size(), 1);
        for (int row = 0; row < residual.numRows; row++) {
            residual.set(row, relations.get(row / 2).residual(row % 2));
        }
        DMatrixRMaj solved = residual.createLike();
        CommonOps_DDRM.solve(map.covarianceOf(relations), residual, solved);
        return CommonOps_DDRM.dot(residual, solved);
    }

    private List<Pairing> candidates(List<Pose> posts, List<Pose> seen) {
        List<Element> known = posts.stream()
                .map(post -> map.add(Binding.POINT, map.base(), post, Scenes.FINE))
                .toList();
        List<Pairing> candidates = new ArrayList<>();
        for (int o = 0; o < seen.size(); o++) {
            for (int k = 0; k < known.size(); k++) {
                candidates.add(new Pairing(
                        o,
                        k,
                        new Relation(Binding.POINT, known.get(k), Pose.IDENTITY, robot, seen.get(o), Scenes.FINE)));
            }
        }
        return candidates;
    }

    private static Pose near(Random random, double sigma) {
        return new Pose(sigma * random.nextGaussian(), sigma * random.nextGaussian(), 0);
    }
}
