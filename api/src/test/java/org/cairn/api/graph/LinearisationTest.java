package org.cairn.api.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Measurement;
import org.junit.jupiter.api.Test;

class LinearisationTest {
    private static final double STEP = 1e-6;

    private final Random random = new Random(1);

    @Test
    void givesTheErrorOfChi2AndItsDerivativesForEveryForm() {
        Information pose = Information.of(4, 1, 0, 5, 1, 6);
        Information two = Information.of(4, 0, 0, 1, 0, 0, 4, 0, 0, 1, 0, 4, 0, 0, 1, 4, 0, 0, 4, 0, 4);
        for (int trial = 0; trial < 100; trial++) {
            List<Pose> estimates = List.of(pose(), pose(), pose());
            List.of(
                            new Measurement.RelativePose(2, 0, pose(), pose),
                            new Measurement.RelativePoint(1, 2, 3, -1, Information.of(2, 1, 3)),
                            new Measurement.Prior(1, pose(), pose),
                            new Measurement.JointPoses(1, List.of(2, 0), List.of(pose(), pose()), two))
                    .forEach(measurement -> check(measurement, estimates));
        }
    }

    private static void check(Measurement measurement, List<Pose> estimates) {
        Linearisation at = Linearisation.of(measurement, estimates::get);
        assertThat(measurement.information().chi2(at.error()))
                .isCloseTo(measurement.chi2(estimates::get), within(1e-9));
        for (int node = 0; node < measurement.nodes().size(); node++) {
            for (int axis = 0; axis < 3; axis++) {
                List<Pose> moved = new ArrayList<>(estimates);
                Pose old = moved.get(measurement.nodes().get(node));
                moved.set(
                        measurement.nodes().get(node),
                        new Pose(
                                old.x() + (axis == 0 ? STEP : 0),
                                old.y() + (axis == 1 ? STEP : 0),
                                old.theta() + (axis == 2 ? STEP : 0)));
                double[] after = Linearisation.of(measurement, moved::get).error();
                for (int row = 0; row < after.length; row++) {
                    assertThat(at.jacobian(node, row, axis))
                            .as(measurement.toString())
                            .isCloseTo((after[row] - at.error()[row]) / STEP, within(1e-4));
                }
            }
        }
    }

    private Pose pose() {
        return new Pose(3 * random.nextGaussian(), 3 * random.nextGaussian(), 3 * random.nextGaussian());
    }
}
