package org.cairn.runtime.ros2;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.InputException;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.formats.rosmap.RosMap;
import org.cairn.lib.ros.Fields;
import org.cairn.lib.ros2.Cdr;
import org.cairn.lib.ros2.MapperNode;
import org.cairn.lib.ros2.arguments.Parameter;
import org.cairn.lib.ros2.arguments.Parameters;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.commands.StartMap;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.server.MapControl;
import org.cairn.runtime.store.MapFile;

/** slam_toolbox's services, but for dynamic_map, which is the sensor's. A refusal is also told to the user. */
record SlamToolboxServices(MapperNode mapper, Run run, MapControl control, Steering steering) {
    private static final int SUCCESS = 0;
    private static final int NO_MAP = 1;
    private static final int FAILURE = 255;
    private static final int START_AT_FIRST_NODE = 1;
    private static final int START_AT_GIVEN_POSE = 2;
    private static final int LOCALIZE_AT_POSE = 3;

    void offer() {
        serve("save_map", "SaveMap", request -> saveMap(request.text()));
        serve("serialize_map", "SerializePoseGraph", request -> serialize(request.text()));
        serve("deserialize_map", "DeserializePoseGraph", this::deserialize);
        serve("reset", "Reset", request -> reset(request.octet() != 0));
        serve("pause_new_measurements", "Pause", request -> togglePause());
        // Scans are taken as they come, so there is never a queue to clear.
        serve("clear_queue", "ClearQueue", request -> 1);
        Map.of(
                        "toggle_interactive_mode",
                        "ToggleInteractive",
                        "manual_loop_closure",
                        "LoopClosure",
                        "clear_changes",
                        "Clear")
                .forEach((name, type) -> serve(name, type, request -> {
                    throw new InputException(
                            "RViz",
                            "Cairn has no interactive markers",
                            "Edit loop closures in the console, or with `cairn ctl loops`.");
                }));
        mapper.node()
                .serveInTurn(
                        "slam_toolbox/set_localization_mode",
                        "std_srvs/SetBool",
                        request -> setMode(request.octet() != 0 ? Mode.LOCALIZE : Mode.MAP));
        Parameters parameters = mapper.setup().parameters();
        if (parameters.isGiven(Parameter.MODE) && run.status().mode() != NodeLaunch.modeOf(parameters)) {
            mapper.node().inTurn("mode", () -> control.inform(control.setMode(NodeLaunch.modeOf(parameters))));
        }
    }

    /** Each of these responses is one byte, which an empty one ignores. */
    private void serve(String name, String type, ToIntFunction<Fields> handler) {
        mapper.node().serveInTurn("slam_toolbox/" + name, "slam_toolbox/" + type, request -> {
            try {
                return new Cdr().octet(handler.applyAsInt(request));
            } catch (InputException | IllegalStateException refusal) {
                control.warn(name + ": " + refusal.getMessage());
                return new Cdr().octet(FAILURE);
            }
        });
    }

    private int saveMap(String name) {
        MapView view = run.map().view();
        if (view.nodeCount() == 0) {
            return NO_MAP;
        }
        Path yaml = folder().toWrite(name, ".yaml");
        String yamlName = yaml.getFileName().toString();
        String imageName = folder().toWrite(yamlName.substring(0, yamlName.lastIndexOf('.')), ".pgm")
                .getFileName()
                .toString();
        GridImage grid = OccupancyGrid.of(view, mapper.setup().parameters().number(Parameter.RESOLUTION))
                .image();
        try (OutputFiles files = OutputFiles.in(folder().folder())) {
            files.write(imageName, out -> RosMap.writePgm(grid, out));
            files.write(yamlName, out -> RosMap.writeYaml(grid, imageName, out));
            files.commit();
        }
        control.inform("Saved " + yaml + ".");
        return SUCCESS;
    }

    private int serialize(String name) {
        Path file = folder().toWrite(name, MapFolder.ENDING);
        try (OutputFiles files = OutputFiles.in(folder().folder())) {
            MapFile.write(run.map(), files.draft(file.getFileName().toString()));
            files.commit();
        }
        control.inform("Saved " + file + ".");
        return SUCCESS;
    }

    private int deserialize(Fields request) {
        Path file = folder().toRead(request.text());
        int match = request.octet();
        double[] given = {request.float64(), request.float64(), request.float64()};
        if (match > LOCALIZE_AT_POSE || !DoubleStream.of(given).allMatch(Double::isFinite)) {
            throw new InputException(
                    file.toString(),
                    "the match type or the pose is not valid",
                    "Give a type from 0 to 3, and finite numbers.");
        }
        SavedMap map = StartMap.read(file, control::warn);
        Pose pose = switch (match) {
            case START_AT_FIRST_NODE -> NodeLaunch.dockOf(map);
            case START_AT_GIVEN_POSE, LOCALIZE_AT_POSE -> new Pose(given[0], given[1], given[2]);
            default -> null;
        };
        steering.replaceMap(map, match == LOCALIZE_AT_POSE ? Mode.LOCALIZE : Mode.MAP, pose);
        control.inform("Loaded " + file + ".");
        return SUCCESS;
    }

    private int reset(boolean pause) {
        mapper.pause(true);
        try {
            steering.replaceMap(SavedMap.EMPTY, Mode.MAP, null);
        } finally {
            mapper.pause(pause);
        }
        control.inform("Starting a new map.");
        return SUCCESS;
    }

    /** The response says that it worked, and not which way. */
    private int togglePause() {
        mapper.pause(!mapper.isPaused());
        control.inform(
                mapper.isPaused()
                        ? "Scans are dropped until pause_new_measurements is called again."
                        : "Taking scans again.");
        return 1;
    }

    private Cdr setMode(Mode mode) {
        try {
            return new Cdr().flag(true).text(control.setMode(mode));
        } catch (InputException refusal) {
            return new Cdr().flag(false).text(String.valueOf(refusal.getMessage()));
        }
    }

    private MapFolder folder() {
        return new MapFolder(control.home().resolve(mapper.map().folder()).normalize(), control::isInUse);
    }
}
