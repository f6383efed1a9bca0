package org.cairn.sensors.carmen;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.text.TextReader;

/** The PARAM lines that say something about the scanners. */
final class Parameters {
    private static final Set<String> NUMBERS = Set.of(
            "robot_frontlaser_offset",
            "robot_frontlaser_side_offset",
            "robot_frontlaser_angular_offset",
            "robot_rearlaser_offset",
            "robot_rearlaser_side_offset",
            "robot_front_laser_max",
            "robot_rear_laser_max",
            "robot_max_sonar",
            "robot_sensor_angle",
            "laser_seconds_per_beam");
    /** That of the Polaroid transducers on most sonar rings. */
    private static final double USUAL_CONE = Math.toRadians(25);

    private final Map<String, Double> numbers = new HashMap<>();
    private List<Pose> sonarMounts = List.of();

    void read(TextReader row) {
        String name = row.text(1).toLowerCase(Locale.ROOT);
        if (NUMBERS.contains(name)) {
            numbers.put(name, row.number(2));
        } else if (name.equals("robot_sonar_offsets")) {
            // The ending has no fixed length here, but its host is never a number.
            List<Pose> mounts = new ArrayList<>();
            for (int at = 2; row.isNumber(at + 1) && row.isNumber(at + 2) && row.isNumber(at); at += 3) {
                mounts.add(row.pose(at));
            }
            sonarMounts = mounts;
        }
    }

    /** Where a laser sits if its messages do not say. */
    Pose mount(String scanner) {
        return switch (scanner) {
            case Tag.FRONT ->
                new Pose(
                        get("robot_frontlaser_offset"),
                        get("robot_frontlaser_side_offset"),
                        get("robot_frontlaser_angular_offset"));
            // Logs give the distance to the rear with either sign.
            case Tag.REAR ->
                new Pose(-Math.abs(get("robot_rearlaser_offset")), get("robot_rearlaser_side_offset"), Math.PI);
            default -> Pose.IDENTITY;
        };
    }

    /** Whether the log says where a laser sits. */
    boolean places(String scanner) {
        return numbers.containsKey("robot_" + scanner + "laser_offset");
    }

    /** Zero where it is not stated. */
    double maxRange(String scanner) {
        return switch (scanner) {
            case Tag.FRONT -> get("robot_front_laser_max");
            case Tag.REAR -> get("robot_rear_laser_max");
            case Tag.RING -> get("robot_max_sonar");
            default -> 0;
        };
    }

    double secondsPerBeam() {
        return get("laser_seconds_per_beam");
    }

    double sonarCone() {
        return numbers.getOrDefault("robot_sensor_angle", USUAL_CONE);
    }

    List<Pose> sonarMounts() {
        return sonarMounts;
    }

    private double get(String name) {
        return numbers.getOrDefault(name, 0.0);
    }
}
