package org.cairn.lib.scans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Match;
import org.cairn.api.sensor.PosedScan;
import org.cairn.testing.Hall;
import org.junit.jupiter.api.Test;

class AlignerTest {
    private static final Covariance GUESSED = Covariance.ofSigmas(0.2, 0.2, 0.1);

    @Property(tries = 40, seed = "1")
    void findsTheTruePoseFromANearbyGuess(@ForAll long seed) {
        Random random = new Random(seed);
        Hall hall = Hall.furnished(seed);
        int step = random.nextInt(Hall.STEPS_PER_LAP);
        Pose truth = Hall.lane(step + 2);
        Pose error = new Pose(random.nextDouble(-0.2, 0.2), random.nextDouble(-0.2, 0.2), random.nextDouble(-0.1, 0.1));

        Match match = align(hall, Hall.lane(step), truth, truth.compose(error));

        assertThat(Hall.gap(truth, match.pose())).isLessThan(0.02);
        assertThat(match.score()).isGreaterThan(0.6);
        assertThat(Gaussians.chi2(truth, match.pose(), match.covariance())).isLessThan(16);
    }

    @Property(tries = 20, seed = "2")
    void aCorridorLeavesItsLengthOpen(@ForAll @DoubleRange(min = -3, max = 3) double heading) {
        Pose truth = new Pose(0.1, 0.1, heading);

        Match match = align(Hall.corridor(), new Pose(0, 0, heading), truth, new Pose(0.3, 0, heading));

        Covariance axes = match.covariance().rotated(heading);
        assertThat(Math.sqrt(axes.xx())).isGreaterThan(1);
        assertThat(match.pose().y()).isCloseTo(truth.y(), within(0.01));
        assertThat(match.pose().x()).as("the guess decides").isCloseTo(0.3, within(0.03));
        assertThat(Gaussians.chi2(match.pose(), new Pose(0.3, 0.2, heading), match.covariance()))
                .as("10 cm across")
                .isGreaterThan(100);
    }

    @Test
    void nothingMatchesAnEmptySurface() {
        PointCloud cloud = cloud(Hall.furnished(1).query(Hall.lane(0)));

        assertThat(new Aligner().align(new Surface(cloud(List.of())), cloud, Pose.IDENTITY, GUESSED))
                .isEmpty();
    }

    /** Under an overwhelming prior of λ, a step is the descent direction of the robust cost over λ. */
    @Property(tries = 20, seed = "3")
    void theStepFollowsTheNumericalGradient(@ForAll long seed) {
        Random random = new Random(seed);
        Pose pose = new Pose(random.nextGaussian(), random.nextGaussian(), random.nextDouble(7));
        PointCloud points = new PointCloud(30);
        PointCloud lines = new PointCloud(30);
        LinePairs pairs = new LinePairs();
        pairs.clear(30);
        for (int i = 0; i < 30; i++) {
            Pose point = new Pose(random.nextGaussian(0, 4), random.nextGaussian(0, 4), i);
            Pose line = pose.compose(point).compose(new Pose(random.nextGaussian(0, 0.05), 0, 0));
            points.add(point.x(), point.y(), 1, 0, 1);
            lines.add(line.x(), line.y(), Math.cos(line.theta()), Math.sin(line.theta()), 1);
            pairs.add(points, i, point.length(), lines, i);
        }
        double stiffness = 1e14;

        pairs.linearise(pose, 0.05, 0, 0);
        Pose step = pairs.step(Information.of(stiffness, 0, 0, stiffness, 0, stiffness), Pose.IDENTITY);

        double[] analytic = {step.x(), step.y(), step.theta()};
        double h = 1e-7;
        Pose[] nudges = {new Pose(h, 0, 0), new Pose(0, h, 0), new Pose(0, 0, h)};
        for (int axis = 0; axis < 3; axis++) {
            double rise = cost(points, lines, pose.compose(nudges[axis]))
                    - cost(points, lines, pose.compose(nudges[axis].inverse()));
            assertThat(analytic[axis] * stiffness).isCloseTo(-rise / (2 * h), within(1e-3));
        }
    }

    private static double cost(PointCloud points, PointCloud lines, Pose pose) {
        double width = 2 * 0.05 * 0.05;
        double sum = 0;
        for (int i = 0; i < points.size(); i++) {
            Pose at = pose.compose(new Pose(points.x(i), points.y(i), 0));
            double distance = lines.normalX(i) * (at.x() - lines.x(i)) + lines.normalY(i) * (at.y() - lines.y(i));
            sum += width / 2 * distance * distance / (width + distance * distance);
        }
        return sum / (0.03 * 0.03);
    }

    private static Match align(Hall hall, Pose seenFrom, Pose truth, Pose guess) {
        Surface surface = new Surface(cloud(hall.reference(seenFrom)));
        return new Aligner()
                .align(surface, cloud(hall.query(truth)), guess, GUESSED)
                .orElseThrow();
    }

    private static PointCloud cloud(List<PosedScan> scans) {
        return PointCloud.of(scans, CloudCache.SPACING_METRES);
    }
}
