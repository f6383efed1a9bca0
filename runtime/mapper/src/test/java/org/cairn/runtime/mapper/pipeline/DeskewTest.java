package org.cairn.runtime.mapper.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Recording;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.junit.jupiter.api.Test;

/** A robot turns by 0.1 rad in each sweep of 1 s. Tracking took it to stand still, and so found the sweeps' middles. */
class DeskewTest {
    private static final Sweep SWEEP =
            new Sweep(new RangeFinder("lidar", new Fan(Pose.IDENTITY, 0, 1, 3), 0, 8, 0.5), new float[] {1, 1, 1});

    @Test
    void hindsightFindsEachSweepsMotionAndItsStartAndThenChangesNoMore() {
        MapView once = Deskew.inHindsight(tracked(null));
        for (MapView view : new MapView[] {once, Deskew.inHindsight(once)}) {
            for (int scan = 0; scan < view.scanCount(); scan++) {
                assertThat(view.scan(scan).sweepMotion().theta()).isCloseTo(0.1, within(1e-9));
                assertThat(view.scanPose(scan).theta()).isCloseTo(0.1 * scan, within(1e-9));
            }
        }
    }

    @Test
    void whatOdometryMeasuredIsLeftAlone() {
        MapView view = tracked(Pose.IDENTITY);
        assertThat(Deskew.inHindsight(view)).isSameAs(view);
    }

    private static MapView tracked(Pose odometry) {
        MapBuilder map = MapView.EMPTY.toBuilder().add(new Recording(0, "turn", 0));
        map.put(new Node(0, Node.Kind.KEYFRAME, 0, false), Pose.IDENTITY);
        for (int index = 0; index < 4; index++) {
            map.put(
                    new Scan(index, 0, index, SWEEP, odometry, Double.NaN, Pose.IDENTITY),
                    new Placement(0, new Pose(0, 0, 0.1 * index + 0.05)));
        }
        return map.build();
    }
}
