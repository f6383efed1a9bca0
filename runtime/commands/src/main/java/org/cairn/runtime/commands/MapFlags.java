package org.cairn.runtime.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Setup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that {@code map} and {@code run} share. */
public final class MapFlags {
    private static final Pattern SWAP = Pattern.compile("([0-9]{1,9}):([^=]+)=(.+)");

    @Mixin
    private PipelineFlags pipeline = new PipelineFlags();

    @Option(
            names = "--swap",
            paramLabel = "SCAN:ROLE=ID",
            description = "Swaps a role just before that scan, counted from 0. For the role sensor, ID is a new input.")
    private List<String> swaps = new ArrayList<>();

    @Option(
            names = "--resume",
            paramLabel = "MAP",
            description = "Continues this map: a map.cairn, or the .yaml of a ROS map.")
    private @Nullable Path resume;

    @Option(
            names = "--localize",
            paramLabel = "MAP",
            description = "Tracks the robot in such a map without changing it.")
    private @Nullable Path localize;

    @Option(
            names = "--pose",
            paramLabel = "X,Y,THETA",
            description = "Where the robot starts in the map, in metres and radians. Without it, Cairn finds out.")
    private @Nullable String pose;

    /** The file that {@code --resume} or {@code --localize} names. */
    public Optional<Path> startFile() {
        if (resume != null && localize != null) {
            throw new InputException("--resume and --localize", "they exclude each other", "Give one of them.");
        }
        return Optional.ofNullable(resume == null ? localize : resume);
    }

    /** The value of {@code --localize}. One that is an address with this scheme no longer counts as a file afterwards. */
    public Optional<String> takeLocalize(String scheme) {
        Optional<String> given =
                startFile().filter(file -> file.equals(localize)).map(Path::toString);
        localize = given.filter(name -> name.startsWith(scheme + ":")).isPresent() ? null : localize;
        return given;
    }

    /** A new setup each time, for which it reads the {@link #startFile}. */
    public Setup toSetup() {
        Setup setup = pipeline.toSetup();
        for (String swap : swaps) {
            Matcher parts = SWAP.matcher(swap);
            if (!parts.matches()) {
                throw new InputException(
                        "--swap " + swap, "this is no swap", "Write SCAN:ROLE=ID, as in 500:backend=sgd.");
            }
            setup.swap(Integer.parseInt(parts.group(1)), Role.of(parts.group(2)), parts.group(3));
        }
        if (pose != null) {
            setup.pose(parsePose(pose));
        }
        startFile()
                .ifPresent(file ->
                        setup.startFrom(StartMap.read(file, setup::warn), localize == null ? Mode.MAP : Mode.LOCALIZE));
        return setup;
    }

    private static Pose parsePose(String text) {
        try {
            double[] values = Stream.of(text.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (values.length == 3) {
                return new Pose(values[0], values[1], values[2]);
            }
        } catch (NumberFormatException e) {
            // Reported below, like a wrong count.
        }
        throw new InputException("--pose " + text, "this is no pose", "Write three numbers, as in 1.5,-2,0.3.");
    }
}
