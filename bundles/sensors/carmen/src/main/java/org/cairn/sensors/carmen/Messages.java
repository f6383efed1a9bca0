package org.cairn.sensors.carmen;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Ring;
import org.cairn.api.sensor.Sweep;
import org.cairn.lib.text.TextReader;
import org.jspecify.annotations.Nullable;

/** Turns one line into a reading. */
final class Messages {
    private static final int POSES_FIELDS = 6;
    /** Speed, turn rate, two safety distances and the turn axis; older logs have fewer. */
    private static final int MAX_EXTRA_FIELDS = 5;

    private static final int RAW_COUNT_FIELD = 8;

    private final Consumer<String> warnings;
    private final Parameters parameters = new Parameters();
    private final Map<String, Laser> lasers = new HashMap<>();
    private int extraFields = -1;
    private @Nullable RangeFinder sonar;
    private float[] ranges = new float[0];

    Messages(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** Null for a message that is no reading. The true pose is one of those: mapping never sees it. */
    @Nullable
    Reading parse(Tag tag, TextReader row) {
        return switch (tag) {
            case ODOM -> {
                row.requireFields(7 + Tag.ENDING_FIELDS, "an ODOM line");
                yield new Reading.Odometry(Tag.stamp(row), row.pose(1));
            }
            case COMPASS -> {
                row.requireFields(2 + Tag.ENDING_FIELDS, "a COMPASS line");
                yield new Reading.Compass(Tag.stamp(row), row.number(1));
            }
            case TRUEPOS -> {
                row.requireFields(1 + POSES_FIELDS + Tag.ENDING_FIELDS, "a TRUEPOS line");
                yield null;
            }
            case PARAM -> {
                parameters.read(row);
                yield null;
            }
            case FLASER, RLASER -> halfCircleLaser(tag, row);
            case ROBOTLASER1, ROBOTLASER2 -> configuredLaser(tag, row, true);
            case RAWLASER1, RAWLASER2, RAWLASER3, RAWLASER4 -> configuredLaser(tag, row, false);
            case SONAR -> sonar(row);
        };
    }

    private Reading halfCircleLaser(Tag tag, TextReader row) {
        int count = row.count(1, Beams.MAX_COUNT, "beams");
        requireFields(row, 2 + count + POSES_FIELDS, tag, count);
        Laser laser = laser(tag);
        Pose robot = row.pose(2 + count + 3);
        laser.place(row.pose(2 + count), robot, row);
        double stepDegrees = switch (count) {
            case 180, 181 -> 1;
            case 360, 361 -> 0.5;
            case 400, 401 -> 0.25;
            default -> 180.0 / Math.max(1, count - 1);
        };
        RangeFinder finder =
                laser.finder(-Math.PI / 2, Math.toRadians(stepDegrees), count, parameters.maxRange(tag.scanner));
        return new Reading.Ranges(Tag.stamp(row), sweep(finder, row, 2), robot);
    }

    private Reading configuredLaser(Tag tag, TextReader row, boolean posed) {
        int count = row.count(RAW_COUNT_FIELD, Beams.MAX_COUNT, "beams");
        int remissionsAt = RAW_COUNT_FIELD + 1 + count;
        int posesAt = remissionsAt + 1 + row.count(remissionsAt, Beams.MAX_COUNT, "remissions");
        Laser laser = laser(tag);
        Pose robot = null;
        if (posed) {
            int extra = row.fieldCount() - Tag.ENDING_FIELDS - posesAt - POSES_FIELDS;
            boolean plausible = extra >= 0 && extra <= MAX_EXTRA_FIELDS;
            // A line cut short can have the length of an older kind, but not its ending.
            if (plausible && extra != extraFields && Tag.isShapedLikeMessage(row)) {
                extraFields = extra;
            }
            requireFields(row, posesAt + POSES_FIELDS + (extraFields < 0 ? MAX_EXTRA_FIELDS : extraFields), tag, count);
            robot = row.pose(posesAt + 3);
            laser.place(row.pose(posesAt), robot, row);
        } else {
            requireFields(row, posesAt, tag, count);
        }
        double step = row.number(4) != 0 ? row.number(4) : row.number(3) / Math.max(1, count - 1);
        if (Math.abs(row.number(2)) > 4 * Math.PI || Math.abs(step) * (count - 1) > 4 * Math.PI) {
            throw row.error("the scanner's angles span more than two turns", "Give them in radians.");
        }
        RangeFinder finder = laser.finder(row.number(2), step, count, row.number(5));
        return new Reading.Ranges(Tag.stamp(row), sweep(finder, row, RAW_COUNT_FIELD + 1), robot);
    }

    private Reading sonar(TextReader row) {
        boolean bare = row.number(1) == row.fieldCount() - 2 - Tag.ENDING_FIELDS;
        int count = row.count(bare ? 1 : 2, Beams.MAX_COUNT, "beams");
        List<Pose> mounts = new ArrayList<>();
        if (!bare) {
            requireFields(row, 3 + 4 * count, Tag.SONAR, count);
            for (int beam = 0; beam < count; beam++) {
                mounts.add(row.pose(3 + count + 3 * beam));
            }
        } else if (parameters.sonarMounts().size() >= count) {
            mounts.addAll(parameters.sonarMounts().subList(0, count));
        } else {
            throw row.error(
                    "the log does not say where its " + count + " sonars are mounted",
                    "Add a line PARAM robot_sonar_offsets, with x, y and the angle of each, before this one.");
        }
        double cone = bare ? parameters.sonarCone() : row.number(1);
        if (cone < 0 || cone > Math.PI) {
            throw row.error("the sonar's cone of " + cone + " is not between 0 and π", "Give it in radians.");
        }
        double maxRange = parameters.maxRange(Tag.RING);
        RangeFinder finder = new RangeFinder(
                Tag.RING, new Ring(mounts, cone), 0, maxRange > 0 ? maxRange : Double.POSITIVE_INFINITY, 0);
        RangeFinder shared = sonar != null && finder.equals(sonar) ? sonar : finder;
        sonar = shared;
        return new Reading.Ranges(Tag.stamp(row), sweep(shared, row, bare ? 2 : 3), null);
    }

    private Sweep sweep(RangeFinder finder, TextReader row, int firstField) {
        if (ranges.length != finder.beams().count()) {
            ranges = new float[finder.beams().count()];
        }
        row.anyNumbers(firstField, ranges);
        return new Sweep(finder, ranges);
    }

    private Laser laser(Tag tag) {
        return lasers.computeIfAbsent(tag.scanner, name -> new Laser(name, parameters, warnings));
    }

    private static void requireFields(TextReader row, int beforeEnding, Tag tag, int beams) {
        if (row.fieldCount() != beforeEnding + Tag.ENDING_FIELDS) {
            row.requireFields(beforeEnding + Tag.ENDING_FIELDS, "a " + tag + " line of " + beams + " beams");
        }
    }
}
