package org.cairn.lib.ros;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.cairn.api.geometry.Pose;
import org.junit.jupiter.api.Test;

class FramesTest {
    @Test
    void transformsComposeAsPosesDoAndUndoEachOther() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double[] v = random.doubles(7, -3, 3).toArray();
            Pose a = new Pose(v[0], v[1], v[2]);
            Pose b = new Pose(v[3], v[4], v[5]);
            Transform any = new Transform(v[0], v[1], v[2], v[3], v[4], v[5], v[6]).normalised();
            Pose found = Transform.of(a)
                    .compose(any)
                    .compose(any.inverse().compose(Transform.of(b)))
                    .planar();
            Pose error = a.compose(b).between(found);
            assertThat(error.length() + Math.abs(error.theta())).isLessThan(1e-9);
        }
    }

    @Test
    void joinsFramesWithinTheRobotOnlyAndSurvivesACycle() {
        Frames frames = new Frames();
        for (String link : List.of("odom base", "odom foot", "base laser", "base imu", "a b", "b a")) {
            frames.put(new Message.Link(
                    0, link.split(" ", 2)[0], link.split(" ", 2)[1], Transform.of(new Pose(link.length(), 0, 0))));
        }
        assertThat(frames.between("imu", "laser", "odom").orElseThrow().x()).isEqualTo(2);
        assertThat(frames.between("foot", "laser", "odom")).isEmpty();
        assertThat(frames.ancestry("a")).containsExactly("a", "b");
    }
}
