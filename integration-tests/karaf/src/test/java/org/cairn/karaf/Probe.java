package org.cairn.karaf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.inject.Inject;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;
import org.cairn.api.slam.LivePose;
import org.cairn.api.slam.Slam;
import org.cairn.api.slam.SlamFactory;
import org.junit.Test;

/** What a user's own bundle does in Karaf. A robot drives towards a wall, on odometry that is a tenth too long. */
public final class Probe {
    private static final int SCANS = 30;
    private static final RangeFinder LASER =
            new RangeFinder("front", new Fan(Pose.IDENTITY, -0.9, 0.01, 181), 0.1, 20, 0);

    @Inject
    SlamFactory mappers;

    @Test
    public void pushesScansAndSwapsTheBackend() throws InterruptedException, IOException {
        List<String> notices = new CopyOnWriteArrayList<>();
        try (Slam slam = mappers.open()) {
            slam.addListener(new Slam.Listener() {
                @Override
                public void tracked(LivePose pose) {}

                @Override
                public void notice(boolean warning, String message) {
                    notices.add(message);
                }
            });
            for (int scan = 0; scan < SCANS; scan++) {
                slam.push(reading(scan));
                if (scan == SCANS / 2) {
                    slam.use("backend", "multigrid");
                }
            }
            slam.finish();
            Pose end = slam.view().scanPose(SCANS - 1);
            require(Math.abs(end.x() - 0.1 * (SCANS - 1)) < 0.03, "the robot ends at " + end);
            require(
                    notices.stream().anyMatch(notice -> notice.contains("multigrid took over from cholesky")),
                    "no swap in " + notices);
            Path file = Path.of(System.getProperty("karaf.data"), "map.cairn");
            slam.save(file);
            require(Files.size(file) > 0, "the map is empty");
        }
    }

    private static Reading reading(int scan) {
        float[] ranges = new float[LASER.beams().count()];
        for (int beam = 0; beam < ranges.length; beam++) {
            ranges[beam] = (float) ((6 - 0.1 * scan) / LASER.beams().cos(beam));
        }
        return new Reading.Ranges(0.2 * scan, new Sweep(LASER, ranges), new Pose(0.11 * scan, 0, 0));
    }

    /** Karaf has no library of assertions. */
    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
