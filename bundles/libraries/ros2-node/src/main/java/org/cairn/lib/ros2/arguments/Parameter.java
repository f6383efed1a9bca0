package org.cairn.lib.ros2.arguments;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The parameters that Cairn has a use for, under slam_toolbox's name and under AMCL's; a node that lacks one has no name for it. */
public enum Parameter {
    USE_SIM_TIME("use_sim_time", "use_sim_time", false),
    MAP_FRAME("map_frame", "global_frame_id", "map"),
    ODOMETRY_FRAME("odom_frame", "odom_frame_id", "odom"),
    BASE_FRAME("base_frame", "base_frame_id", "base_footprint"),
    SCAN_TOPIC("scan_topic", "scan_topic", "scan"),
    MAP_TOPIC("map_name", "map_topic", "map"),
    MAX_RANGE("max_laser_range", "laser_max_range", -1, -1, 1000),
    MODE("mode", "", "mapping"),
    MAP_FILE("map_file_name", "", ""),
    START_POSE("map_start_pose", "", List.of()),
    START_AT_DOCK("map_start_at_dock", "", false),
    RESOLUTION("resolution", "", 0.05, 0.01, 1),
    MAP_PERIOD("map_update_interval", "", 5, 0, 3600),
    TRANSFORM_PERIOD("transform_publish_period", "", 0.02, 0, 10),
    TRANSFORM_TIMEOUT("transform_timeout", "", 0.2, 0, 60),
    MANAGED("use_lifecycle_manager", "", false),
    AUTOSTART("", "autostart_node", false),
    TRANSFORM_TOLERANCE("", "transform_tolerance", 1, 0, 60),
    TF_BROADCAST("", "tf_broadcast", true),
    FIRST_MAP_ONLY("", "first_map_only", false),
    SET_INITIAL_POSE("", "set_initial_pose", false),
    INITIAL_X("", "initial_pose.x", 0, -1e6, 1e6),
    INITIAL_Y("", "initial_pose.y", 0, -1e6, 1e6),
    INITIAL_YAW("", "initial_pose.yaw", 0, -1e6, 1e6);

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private final String inSlamToolbox;
    private final String inAmcl;

    @SuppressWarnings("ImmutableEnumChecker") // A Boolean, a Double, a String or the empty list.
    private final Object usual;

    private final double least;
    private final double most;

    Parameter(String inSlamToolbox, String inAmcl, Object usual) {
        this.inSlamToolbox = inSlamToolbox;
        this.inAmcl = inAmcl;
        this.usual = usual;
        least = 0;
        most = 0;
    }

    Parameter(String inSlamToolbox, String inAmcl, double usual, double least, double most) {
        this.inSlamToolbox = inSlamToolbox;
        this.inAmcl = inAmcl;
        this.usual = usual;
        this.least = least;
        this.most = most;
    }

    /** Whether a new value takes effect while the node runs. */
    public boolean isLive() {
        return switch (this) {
            case RESOLUTION, MAP_PERIOD, TRANSFORM_TIMEOUT, TRANSFORM_TOLERANCE, TF_BROADCAST, FIRST_MAP_ONLY -> true;
            default -> false;
        };
    }

    String nameIn(Identity identity) {
        return identity == Identity.AMCL ? inAmcl : inSlamToolbox;
    }

    Object usual() {
        return usual;
    }

    /** What a value has to be, in words. */
    public String form() {
        if (usual instanceof Double) {
            return "a number from "
                    + BigDecimal.valueOf(least).stripTrailingZeros().toPlainString() + " to "
                    + BigDecimal.valueOf(most).stripTrailingZeros().toPlainString();
        }
        return switch (this) {
            case MODE -> "mapping or localization";
            case START_POSE -> "a list of x, y and yaw";
            case MAP_FILE -> "a path";
            default -> usual instanceof Boolean ? "true or false" : "a name";
        };
    }

    /** Whether a value is of this parameter's type and within its range. */
    public boolean accepts(Object value) {
        if (value instanceof Double number) {
            return usual instanceof Double && number >= least && number <= most;
        }
        if (value instanceof String text) {
            return this == MODE
                    ? List.of("mapping", "localization").contains(text)
                    : usual instanceof String && (this == MAP_FILE || text.matches("\\S{1,255}"));
        }
        return value instanceof List<?> list
                ? this == START_POSE && list.size() == 3
                : value instanceof Boolean && usual instanceof Boolean;
    }

    /** The value that the words stand for, if it is acceptable. */
    Optional<Object> read(Assignment given) {
        List<Double> numbers = given.words().stream()
                .filter(NUMBER.asMatchPredicate())
                .map(Double::valueOf)
                .filter(Double::isFinite)
                .toList();
        boolean numeric = numbers.size() == given.words().size();
        Object value;
        if (given.isList()) {
            value = numeric ? numbers : List.of();
        } else if (usual instanceof Boolean) {
            value = switch (given.words().get(0).toLowerCase(Locale.ROOT)) {
                case "true", "yes", "y", "on" -> true;
                case "false", "no", "n", "off" -> false;
                default -> "";
            };
        } else {
            value = usual instanceof Double && numeric
                    ? numbers.get(0)
                    : given.words().get(0);
        }
        return Optional.of(value).filter(this::accepts);
    }
}
