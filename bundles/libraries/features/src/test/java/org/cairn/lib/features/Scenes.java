package org.cairn.lib.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.features.Feature.Kind;

/** Poses and features for tests. */
final class Scenes {
    static final Covariance FINE = Covariance.ofSigmas(0.01, 0.01, 0.005);

    private Scenes() {}

    static Pose pose(Random random) {
        return new Pose(random.nextDouble(-5, 5), random.nextDouble(-5, 5), random.nextDouble(-Math.PI, Math.PI));
    }

    static Covariance covariance(Random random) {
        return Covariance.ofSigmas(random.nextDouble(0.01, 0.1), random.nextDouble(0.01, 0.1), 0.02)
                .carriedBy(pose(random));
    }

    static Feature line(double x, double y, double heading, double length) {
        return new Feature(Kind.LINE, new Pose(x, y, heading), -length / 2, length / 2, FINE);
    }

    /** Walls strewn at random, each with a corner at its start. */
    static List<Feature> strewn(Random random, int walls) {
        List<Feature> features = new ArrayList<>();
        for (int i = 0; i < walls; i++) {
            Feature line = line(0, 0, 0, random.nextDouble(0.5, 3)).seenFrom(pose(random));
            features.add(line);
            features.add(new Feature(Kind.FIRST_CORNER, line.pose().compose(new Pose(line.from(), 0, 0)), 0, 0, FINE));
        }
        return features;
    }

    static void assertNear(Pose found, Pose expected, double tolerance) {
        Pose error = expected.between(found);
        assertThat(Math.max(error.length(), Math.abs(error.theta())))
                .as("%s against %s", found, expected)
                .isLessThan(tolerance);
    }
}
