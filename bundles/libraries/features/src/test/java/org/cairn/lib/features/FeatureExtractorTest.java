package org.cairn.lib.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.features.Feature.Kind;
import org.cairn.lib.features.FeatureExtractor.Share;
import org.cairn.sensors.simulator.Simulation;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeatureExtractorTest {
    private static final Pose WALL = new Pose(3, 0, Math.PI / 2);
    private static final int DRAWS = 400;

    private final FeatureExtractor extractor = new FeatureExtractor(0);
    private final Random random = new Random(1);

    @Test
    void aRoomGivesItsWallsFacingInwardsAndTheirJunctions() {
        Scan room = scan(1.5, 0.005, angle -> Math.min(3 / Math.cos(angle), 2 / Math.abs(Math.sin(angle))));
        ScanFeatures found = extractor.extract(room, Share.ALL);

        assertThat(found.lines())
                .hasSize(3)
                .allMatch(line -> line.pose().inverse().y() > 1.9);
        assertThat(found.lines().get(0).length()).isCloseTo(4, within(0.2));
        assertThat(found.edges()).isEmpty();
        assertThat(found.junctions()).hasSize(4).allSatisfy(corner -> {
            assertThat(corner.pose().x()).isCloseTo(3, within(0.01));
            assertThat(Math.abs(corner.pose().y())).isCloseTo(2, within(0.01));
        });
        assertThat(found.independent()).isEqualTo(found.lines());
    }

    @Test
    void aPanelHasEdgesAndItsShadowOnTheWallHasNone() {
        Scan scan = scan(0.8, 0.005, angle -> (Math.abs(2 * Math.tan(angle)) < 0.5 ? 2 : 4) / Math.cos(angle));
        ScanFeatures found = extractor.extract(scan, Share.ALL);

        assertThat(found.lines()).hasSize(3);
        assertThat(found.edges()).extracting(Feature::kind).containsExactly(Kind.FIRST_CORNER, Kind.LAST_CORNER);
        Scenes.assertNear(found.edges().get(0).pose(), new Pose(2, -0.5, Math.PI / 2), 0.02);
        Scenes.assertNear(found.edges().get(1).pose(), new Pose(2, 0.5, Math.PI / 2), 0.02);
    }

    @ParameterizedTest
    @CsvSource({"0.005, ALL", "0.02, ALL", "0.01, EVEN_BEAMS", "0.01, ODD_BEAMS"})
    void aLinesCovarianceMatchesItsScatter(double noise, Share share) {
        double sum = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            Feature line = extractor.extract(wall(noise), share).lines().get(0);
            Pose truth = WALL.compose(new Pose(WALL.between(line.pose()).x(), 0, 0));
            Pose error = line.pose().between(truth);
            Covariance covariance = line.covariance();
            sum += covariance.toInformation().chi2(0, error.y(), error.theta());
        }
        assertThat(sum / DRAWS).as("mean χ² of two degrees of freedom").isBetween(1.5, 2.4);
    }

    @Test
    void theHalvesOfAScanErrIndependentlyAndShareNoEdge() {
        double product = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            Scan scan = wall(0.01);
            product += headingError(scan, Share.EVEN_BEAMS) * headingError(scan, Share.ODD_BEAMS);
        }
        assertThat(product / DRAWS).as("correlation").isCloseTo(0, within(0.15));

        Scan step = scan(0.8, 0.005, angle -> (angle < 0 ? 2 : 4) / Math.cos(angle));
        assertThat(extractor.extract(step, Share.ODD_BEAMS).edges()).hasSize(1);
        assertThat(extractor.extract(step, Share.EVEN_BEAMS).edges()).isEmpty();
    }

    @Test
    void sonarAndForgottenScansHaveNoFeatures() {
        Scan sonar = Simulation.of("loop", 1, Map.of("scanner", "sonar")).next().toScan(0);
        assertThat(extractor.extract(sonar, Share.ALL).all()).isEmpty();
        assertThat(extractor.extract(wall(0).withoutRanges(), Share.ALL).all()).isEmpty();
    }

    @RepeatedTest(60)
    void anyRangesGiveFewAndFiniteFeatures(RepetitionInfo repetition) {
        Random draws = new Random(31L * repetition.getCurrentRepetition());
        double breaks = Math.pow(draws.nextDouble(), 3);
        double[] kinds = {Double.NaN, Double.POSITIVE_INFINITY, 1e-3, 0.5, 2, 2.1, 9, 79};
        float[] ranges = new float[1 + draws.nextInt(1 << (1 + draws.nextInt(12)))];
        for (int beam = 0; beam < ranges.length; beam++) {
            boolean jumps = beam == 0 || draws.nextDouble() < breaks;
            ranges[beam] = jumps ? (float) kinds[draws.nextInt(kinds.length)] : ranges[beam - 1];
        }
        for (Share share : Share.values()) {
            ScanFeatures found = extractor.extract(scan(draws.nextDouble(0.01, Math.PI), ranges), share);
            assertThat(found.all()).hasSizeLessThanOrEqualTo(96).allSatisfy(feature -> {
                assertThat(feature.pose().isFinite()).isTrue();
                assertThat(feature.covariance().largestSigma()).isPositive().isFinite();
            });
        }
    }

    private double headingError(Scan scan, Share share) {
        Feature line = extractor.extract(scan, share).lines().get(0);
        return WALL.between(line.pose()).theta() / Math.sqrt(line.covariance().tt());
    }

    private Scan wall(double noise) {
        return scan(0.7, noise, angle -> WALL.x() / Math.cos(angle));
    }

    private Scan scan(double halfAngle, double noise, DoubleUnaryOperator rangeAt) {
        float[] ranges = new float[181];
        for (int beam = 0; beam < ranges.length; beam++) {
            ranges[beam] =
                    (float) (rangeAt.applyAsDouble(halfAngle * (beam / 90.0 - 1)) + noise * random.nextGaussian());
        }
        return scan(halfAngle, ranges);
    }

    private static Scan scan(double halfAngle, float[] ranges) {
        Fan fan = new Fan(Pose.IDENTITY, -halfAngle, 2 * halfAngle / Math.max(1, ranges.length - 1), ranges.length);
        Sweep sweep = new Sweep(new RangeFinder("laser", fan, 0, 80, 0), ranges);
        return new Scan(0, 0, 0, sweep, null, Double.NaN, Pose.IDENTITY);
    }
}
