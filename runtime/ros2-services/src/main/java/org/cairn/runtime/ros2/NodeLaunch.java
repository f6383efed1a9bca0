package org.cairn.runtime.ros2;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.ros2.Nodes;
import org.cairn.lib.ros2.arguments.Arguments;
import org.cairn.lib.ros2.arguments.Identity;
import org.cairn.lib.ros2.arguments.Names;
import org.cairn.lib.ros2.arguments.NodeSetup;
import org.cairn.lib.ros2.arguments.Parameter;
import org.cairn.lib.ros2.arguments.Parameters;
import org.cairn.lib.text.Failures;
import org.cairn.runtime.commands.StartMap;
import org.cairn.runtime.control.Host;
import org.cairn.runtime.control.Readout;
import org.cairn.runtime.control.RosArguments;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.mapper.Setup;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads the command line before anything starts, so that a wrong parameter ends the command. */
@Component
public final class NodeLaunch implements RosArguments {
    private static final String ADDRESS = Nodes.SCHEME + ":";
    private static final double LEAST_RANGE_METRES = 0.5;

    private final Nodes nodes;

    @Activate
    public NodeLaunch(@Reference Nodes nodes) {
        this.nodes = nodes;
    }

    @Override
    public Host.Request apply(Host.Request request, List<String> words, @Nullable String localize) {
        String input = Objects.requireNonNullElse(request.input(), ADDRESS + "/");
        String mapTopic = localize != null && localize.startsWith(ADDRESS)
                ? Names.checked(localize.substring(ADDRESS.length()), "--localize")
                : "";
        boolean isRos = input.regionMatches(true, 0, ADDRESS, 0, ADDRESS.length());
        if (!isRos && !(words.isEmpty() && mapTopic.isEmpty())) {
            throw new InputException(
                    words.isEmpty() ? "--localize " + localize : "--ros-args",
                    "this is for a node of ROS 2",
                    "Give ros2:/ as the input.");
        }
        List<String> all = new ArrayList<>(words);
        if (!mapTopic.isEmpty()) {
            // The pose has to wait for the map, as that of the parameters does.
            request.setup()
                    .get()
                    .pose()
                    .ifPresent(pose -> Map.of(
                                    "set_initial_pose",
                                    true,
                                    "initial_pose.x",
                                    pose.x(),
                                    "initial_pose.y",
                                    pose.y(),
                                    "initial_pose.yaw",
                                    pose.theta())
                            .forEach((name, value) -> all.addAll(List.of("-p", name + ":=" + value))));
        }
        nodes.configure(new Arguments(all), localize == null ? Identity.SLAM_TOOLBOX : Identity.AMCL, mapTopic);
        if (!isRos) {
            return request;
        }
        NodeSetup node = nodes.setupFor(input);
        node.foreignFiles()
                .forEach(file -> System.err.println("warning: " + file + " has no parameters for the node "
                        + node.names().fullName() + "."));
        if (!node.unused().isEmpty()) {
            System.err.println(Readout.printable("Cairn has no use for " + String.join(", ", node.unused()) + "."));
        }
        Parameters parameters = node.parameters();
        Optional<Path> named = Optional.of(parameters.text(Parameter.MAP_FILE))
                .filter(name -> !name.isBlank() && request.startFile() == null)
                .map(NodeLaunch::storedMap);
        return new Host.Request(
                request.home(),
                request.input(),
                request.out(),
                request.port(),
                () -> amended(request.setup().get(), parameters, named),
                named.orElse(request.startFile()),
                request.shell(),
                request.hideToken());
    }

    static Mode modeOf(Parameters parameters) {
        return parameters.text(Parameter.MODE).equals("localization") ? Mode.LOCALIZE : Mode.MAP;
    }

    /** Where the robot stood when a map was begun. */
    static Pose dockOf(SavedMap map) {
        return map.view().scanCount() == 0 || map.view().floorPlan().isPresent()
                ? Pose.IDENTITY
                : map.view().scanPose(0);
    }

    private static Path storedMap(String name) {
        try {
            return MapFolder.storedMap(Path.of(name));
        } catch (InvalidPathException e) {
            throw new InputException("map_file_name", Failures.quote(name) + " is no path", "Correct it.", e);
        }
    }

    private static Setup amended(Setup setup, Parameters parameters, Optional<Path> map) {
        map.ifPresent(file -> setup.startFrom(StartMap.read(file, setup::warn), modeOf(parameters)));

        if (setup.pose().isEmpty() && !setup.start().isEmpty()) {
            parameters
                    .startPose()
                    .or(() ->
                            Optional.of(dockOf(setup.start())).filter(dock -> parameters.flag(Parameter.START_AT_DOCK)))
                    .ifPresent(setup::pose);
        }
        double range = parameters.number(Parameter.MAX_RANGE);
        if (range >= LEAST_RANGE_METRES
                && !setup.options().getOrDefault(Catalogue.MAPPER, Map.of()).containsKey("maxRangeMetres")) {
            setup.set(Catalogue.MAPPER, "maxRangeMetres", Double.toString(range));
        }
        return setup;
    }
}
