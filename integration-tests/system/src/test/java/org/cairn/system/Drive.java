package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.StampedPose;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.lib.text.InputSource;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.Status;
import org.cairn.testing.Cairn;

/** A short simulated log that closes a loop, with the truth to judge its maps by. */
final class Drive {
    static final int SCANS = 240;
    static final Path LOG = simulate();

    private static final Trajectory TRUTH = Trajectory.read(InputSource.of(LOG), warning -> {});

    private Drive() {}

    /** The RMS error of a map's trajectory, in metres. */
    static double error(MapView view) {
        return AlignedError.of(TRUTH, Trajectory.of(view)).rmsMetres();
    }

    /** Metres between the robot's true step to a scan and the step between two poses. */
    static double stepError(int scan, Pose before, Pose after) {
        List<StampedPose> truth = TRUTH.poses();
        return before.between(after)
                .distanceTo(truth.get(scan - 1).pose().between(truth.get(scan).pose()));
    }

    static void assertEachScanOnce(MapView view) {
        assertThat(Trajectory.of(view).poses().stream().map(StampedPose::stamp).toList())
                .as("the stamps in the map")
                .isEqualTo(TRUTH.poses().stream().map(StampedPose::stamp).toList());
    }

    static void assertEachScanUsedOnce(Run run) {
        assertEachScanOnce(run.view());
        Status status = run.status();
        assertThat(status.scansRead()).isEqualTo(SCANS);
        assertThat(status.scansUsed()).isEqualTo(SCANS);
    }

    private static Path simulate() {
        String name = "drive-" + ProcessHandle.current().pid() + ".log";
        Path log = Path.of("target", name).toAbsolutePath();
        List<Object> command = new ArrayList<>(List.of("simulate", "--world", "loop", "--seed", 1, "--out", log));
        for (String option : List.of("speedMetresPerSecond=1", "tours=2", "compass=true", "maxScans=" + SCANS)) {
            command.addAll(List.of("--set", "simulator." + option));
        }
        Cairn.built().run(command.toArray()).succeeded();
        return log;
    }
}
