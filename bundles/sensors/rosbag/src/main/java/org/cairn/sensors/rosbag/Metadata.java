package org.cairn.sensors.rosbag;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cairn.api.plugin.Source;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** The metadata.yaml that ROS 2 writes beside a recording's parts. */
final class Metadata {
    static final String NAME = "metadata.yaml";
    private static final String ROOT = "rosbag2_bagfile_information";
    private static final int MAX_BYTES = 16 << 20;

    private Metadata() {}

    static boolean is(Source source) {
        return new String(source.head(), StandardCharsets.ISO_8859_1).startsWith(ROOT + ":");
    }

    /** The names of the parts, in order. None if the file cannot be read, as when the recorder was killed. */
    static List<String> parts(Path file) {
        List<String> names = new ArrayList<>();
        try (InputStream in = Files.newInputStream(file)) {
            LoadSettings settings =
                    LoadSettings.builder().setCodePointLimit(MAX_BYTES).build();
            // Events, unlike a tree, need no stack however deep the file nests.
            boolean listing = false;
            for (Event event : new Parse(settings).parseInputStream(in)) {
                if (event instanceof ScalarEvent scalar) {
                    String text = scalar.getValue();
                    if (listing) {
                        // Early versions wrote the folder's name too.
                        names.add(text.substring(Math.max(text.lastIndexOf('/'), text.lastIndexOf('\\')) + 1));
                    }
                    listing |= text.equals("relative_file_paths");
                } else if (listing && event instanceof SequenceEndEvent) {
                    return names;
                }
            }
            return List.of();
        } catch (IOException | YamlEngineException unreadable) {
            return List.of();
        }
    }
}
