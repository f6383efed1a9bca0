package org.cairn.formats.trajectory;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Source;
import org.cairn.lib.text.TextReader;
import org.cairn.lib.text.TextWriter;

/** The TUM trajectory format: a row of {@code t x y z qx qy qz qw} for each pose. */
public final class Tum {
    private static final double QUATERNION_ROUNDING = 0.05;
    private static final double MOST_TILT = Math.sin(Math.toRadians(45) / 2);

    private Tum() {}

    /** Writes the pose of every scan under the scan's stamp, in the order of the scans. Leaves {@code out} open. */
    public static void write(MapView view, OutputStream out) throws IOException {
        write(Trajectory.posesOf(view), out);
    }

    /** Leaves {@code out} open. */
    public static void write(List<StampedPose> poses, OutputStream out) throws IOException {
        TextWriter rows = new TextWriter(out);
        for (StampedPose stamped : poses) {
            Pose pose = stamped.pose();
            rows.fixed(stamped.stamp(), 6).fixed(pose.x(), 6).fixed(pose.y(), 6);
            rows.integer(0).integer(0).integer(0);
            rows.fixed(Math.sin(pose.theta() / 2), 9).fixed(Math.cos(pose.theta() / 2), 9);
            rows.endRow();
        }
        rows.flush();
    }

    static List<StampedPose> read(Source source, Consumer<String> warnings) {
        AtomicBoolean warned = new AtomicBoolean();
        return Rows.read(source, warnings, "poses", row -> {
            StampedPose pose = parse(row);
            if (Math.hypot(row.number(4), row.number(5)) > MOST_TILT && !warned.getAndSet(true)) {
                warnings.accept(row.place() + ": the pose is tilted by over 45°, so its heading means little."
                        + " Check that the columns are t x y z qx qy qz qw, with z upwards.");
            }
            return pose;
        });
    }

    private static StampedPose parse(TextReader row) {
        if (row.fieldCount() < 8) {
            throw row.error(
                    "a pose needs the 8 fields t x y z qx qy qz qw, but this has " + row.fieldCount(),
                    "Give a trajectory in the TUM format.");
        }
        double stamp = row.number(0);
        // Relations and KITTI poses are rows of numbers too.
        double norm = Math.hypot(Math.hypot(row.number(4), row.number(5)), Math.hypot(row.number(6), row.number(7)));
        if (Math.abs(norm - 1) > QUATERNION_ROUNDING) {
            throw row.error(
                    "fields 5 to 8 are no unit quaternion", "Give a trajectory with rows of t x y z qx qy qz qw.");
        }
        return new StampedPose(
                stamp, new Pose(row.number(1), row.number(2), 2 * Math.atan2(row.number(6), row.number(7))));
    }
}
