package org.cairn.sensors.ros2;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.HeightBand;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros.Layout;
import org.cairn.lib.ros2.RobotReader;
import org.cairn.lib.ros2.arguments.Names;
import org.cairn.lib.ros2.arguments.NodeSetup;
import org.cairn.lib.ros2.arguments.Parameter;

/**
 * Chooses among the topics of a namespace. They go by their names within it, so that the conventions of a single robot
 * hold; one that the user named outside it goes by ../NAME.
 */
final class Topics {
    private final Names names;
    private final NodeSetup setup;
    private final Choices choices;
    /** The keys of the topics that the user named. */
    private final Set<String> named = new HashSet<>();

    private final String place;
    private boolean ownTf;

    Topics(NodeSetup setup, Ros2Options options, String place) {
        this.setup = setup;
        this.place = place;
        names = setup.names();
        boolean scanIsGiven = setup.parameters().isGiven(Parameter.SCAN_TOPIC) || names.isRemapped("scan");
        choices = new Choices(
                "ros2",
                keys(options.scanTopics(), scanIsGiven ? setup.parameters().text(Parameter.SCAN_TOPIC) : Choices.AUTO),
                keys(options.odometryTopic(), names.isRemapped("odom") ? "odom" : Choices.AUTO),
                keys(options.imuTopic(), names.isRemapped("imu") ? "imu" : Choices.AUTO),
                frame(options.baseFrame(), Parameter.BASE_FRAME, ""),
                // Every parameter file says odom. Left open, it may start late or be missing.
                frame(options.odometryFrame(), Parameter.ODOMETRY_FRAME, "odom"),
                options.mounts(),
                new HeightBand(options.cloudMinHeightMetres(), options.cloudMaxHeightMetres()));
    }

    Choices choices() {
        return choices;
    }

    /** The topics of scans, odometry and headings that concern this node, by their keys. */
    Map<String, RobotReader.Input> offered(Map<String, String> types) {
        ownTf |= types.containsKey(names.namespace() + "/tf") || types.containsKey(names.namespace() + "/tf_static");
        Map<String, RobotReader.Input> offered = new TreeMap<>();
        types.forEach((topic, type) -> Kind.of(type)
                .filter(kind -> kind != Kind.TF && (!key(topic).startsWith("../") || named.contains(key(topic))))
                .ifPresent(kind -> offered.put(key(topic), new RobotReader.Input(topic, key(topic), kind))));
        return offered;
    }

    /** tf and tf_static are in the namespace where a robot has them there, as Nav2's launch files arrange. */
    List<RobotReader.Input> transforms() {
        return Stream.of("tf", "tf_static")
                .map(key -> new RobotReader.Input(
                        names.resolve(ownTf && !names.isRemapped("/" + key) ? key : "/" + key), key, Kind.TF))
                .toList();
    }

    /**
     * Those of the offered topics that are to be read.
     *
     * @throws InputException if nothing decides among the scan topics
     */
    List<RobotReader.Input> wanted(Map<String, RobotReader.Input> offered, Optional<Layout> layout) {
        Map<String, Kind> kinds =
                offered.values().stream().collect(Collectors.toMap(RobotReader.Input::key, RobotReader.Input::kind));
        return choices.liveTopics(kinds, layout, place).keySet().stream()
                .map(offered::get)
                .toList();
    }

    private String keys(String option, String otherwise) {
        String choice = option.isBlank() || option.equals(Choices.AUTO) ? otherwise : option;
        if (List.of(Choices.AUTO, "none", "tf").contains(choice)) {
            return choice;
        }
        List<String> keys = Stream.of(choice.split(",", -1))
                .map(name -> key(names.resolve(Names.checked(name.strip(), place))))
                .toList();
        named.addAll(keys);
        return String.join(",", keys);
    }

    private String key(String topic) {
        return topic.startsWith(names.namespace() + "/")
                ? topic.substring(names.namespace().length() + 1)
                : ".." + topic;
    }

    private String frame(String option, Parameter parameter, String conventional) {
        String given = setup.parameters().text(parameter);
        boolean decides =
                option.equals(Choices.AUTO) && setup.parameters().isGiven(parameter) && !given.equals(conventional);
        return decides ? given : option;
    }
}
