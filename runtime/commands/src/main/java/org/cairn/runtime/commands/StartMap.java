package org.cairn.runtime.commands;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.cairn.api.plugin.InputException;
import org.cairn.formats.rosmap.RosMap;
import org.cairn.lib.text.InputSource;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.store.MapFile;

/** A map to continue or to localise in: a map file, or the YAML of a ROS map. Their content tells them apart. */
public final class StartMap {
    private StartMap() {}

    public static SavedMap read(Path file, Consumer<String> warnings) {
        return isRosMap(file) ? SavedMap.of(RosMap.readFloorPlan(file, warnings)) : MapFile.read(file);
    }

    /** The files that the map is in. */
    public static List<Path> files(Path file) {
        return isRosMap(file) ? List.of(file, RosMap.imageOf(file)) : List.of(file);
    }

    private static boolean isRosMap(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        byte[] head = InputSource.of(file).head();
        if (Pattern.matches("(?s)(P[25]\\s|.PNG).*", new String(head, StandardCharsets.ISO_8859_1))) {
            throw new InputException(
                    file.toString(), "an image does not say its scale and place", "Name the map's .yaml file.");
        }
        return RosMap.isYaml(head);
    }
}
