package org.cairn.api.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cairn.api.geometry.Pose;
import org.junit.jupiter.api.Test;

class ScanTest {
    private static final Pose MOUNT = new Pose(0.2, -0.1, 0.5);
    private static final Pose MOTION = new Pose(0.3, 0.05, 0.2);

    @Test
    void eachBeamStartsWhereTheRobotWasAtItsTime() {
        for (double secondsPerBeam : new double[] {0.01, -0.01, 0}) {
            RangeFinder finder = new RangeFinder("front", new Fan(MOUNT, -1, 1, 3), 0, 10, secondsPerBeam);
            Scan scan = new Scan(0, 0, 0, new Sweep(finder, new float[] {2, 2, 2}), null, Double.NaN, MOTION);
            Pose base = secondsPerBeam > 0 ? MOTION : Pose.IDENTITY;
            Pose end = base.compose(MOUNT).compose(new Pose(0, 0, 1)).compose(new Pose(2, 0, 0));
            assertThat(scan.x(2, 2)).isCloseTo(end.x(), within(1e-12));
            assertThat(scan.y(2, 2)).isCloseTo(end.y(), within(1e-12));
        }
    }
}
