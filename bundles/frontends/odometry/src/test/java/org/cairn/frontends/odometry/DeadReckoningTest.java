package org.cairn.frontends.odometry;

import static org.assertj.core.api.Assertions.assertThat;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.Options;
import org.cairn.api.sensor.Scan;
import org.cairn.testing.Hall;
import org.junit.jupiter.api.Test;

class DeadReckoningTest {
    @Test
    void followsOdometryFromAnyFrameAndAcrossAGap() {
        Hall hall = Hall.corridor();
        Pose frame = new Pose(40, -7, 2);
        Frontend frontend = new DeadReckoning(Options.defaults(OdometryOptions.class));
        MapView view = MapView.EMPTY.startRecording(
                "hall", hall.scan(0, Pose.IDENTITY, frame.compose(Hall.lane(0))), Hall.lane(0));

        for (int step = 1; step <= 40; step++) {
            Scan scan = hall.scan(step, Pose.IDENTITY, step / 5 == 2 ? null : frame.compose(Hall.lane(step)));
            view = view.append(scan, frontend.track(view, scan), "odometry");
        }

        assertThat(Hall.gap(view.scanPose(40), Hall.lane(40))).isLessThan(1e-9);
        assertThat(view.scanPose(14)).isEqualTo(view.scanPose(9));
        assertThat(view.constraints())
                .hasSize(view.nodeCount() - 1)
                .hasSizeBetween(15, 20)
                .allMatch(link -> link.kind() == Constraint.Kind.ODOMETRY);
        assertThat(view.chi2()).isLessThan(1e-9);
    }
}
