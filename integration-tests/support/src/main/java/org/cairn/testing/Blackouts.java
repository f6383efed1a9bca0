package org.cairn.testing;

import java.util.Arrays;
import java.util.List;
import org.cairn.api.geometry.Pose;

/** Breaks a CARMEN log's track: 20 scans have no returns, and meanwhile the odometry turns 100° that the robot did not. */
public final class Blackouts {
    public static final int SCANS = 20;
    private static final double RADIANS = Math.toRadians(100);

    private final List<Integer> starts;
    private Pose error = Pose.IDENTITY;
    private int scan;

    private Blackouts(List<Integer> starts) {
        this.starts = starts;
    }

    /** The log's lines with a blackout from each of these scans on. They turn left and right in turn. */
    public static List<String> at(List<Integer> starts, List<String> lines) {
        return lines.stream().map(new Blackouts(starts)::changed).toList();
    }

    private String changed(String line) {
        String[] fields = line.split(" ", -1);
        if (fields[0].equals("ODOM")) {
            move(fields, 1);
        } else if (fields[0].equals("FLASER") || fields[0].equals("ROBOTLASER1")) {
            int first = fields[0].equals("FLASER") ? 2 : 9;
            int end = first + Integer.parseInt(fields[first - 1]);
            int poses = fields[0].equals("FLASER") ? end : end + 1 + Integer.parseInt(fields[end]);
            for (int i = 0; i < starts.size(); i++) {
                if (scan >= starts.get(i) && scan < starts.get(i) + SCANS) {
                    Arrays.fill(fields, first, end, "0");
                    Pose robot = pose(fields, poses + 3);
                    Pose turn = new Pose(0, 0, (i % 2 == 0 ? RADIANS : -RADIANS) / SCANS);
                    error = error.compose(robot).compose(turn).compose(robot.inverse());
                }
            }
            move(fields, poses);
            move(fields, poses + 3);
            scan++;
        }
        return String.join(" ", fields);
    }

    private void move(String[] fields, int at) {
        Pose moved = error.compose(pose(fields, at));
        fields[at] = Double.toString(moved.x());
        fields[at + 1] = Double.toString(moved.y());
        fields[at + 2] = Double.toString(moved.theta());
    }

    private static Pose pose(String[] fields, int at) {
        return new Pose(
                Double.parseDouble(fields[at]), Double.parseDouble(fields[at + 1]), Double.parseDouble(fields[at + 2]));
    }
}
