package org.cairn.lib.ros2.arguments;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.ros.Message;
import org.cairn.lib.text.Failures;
import org.cairn.lib.text.InputSource;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads the YAML of {@code --params-file}, in which each node's parameters stand under {@code ros__parameters}. */
final class ParameterFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_DEPTH = 32;
    private static final int MAX_KEY_LENGTH = 255;
    private static final String SECTION = "ros__parameters";
    private static final String FORM =
            "Write the node's name, " + SECTION + " below it, and the parameters below that.";

    private final Path file;
    private final Iterator<Event> events;
    private final List<Assignment> assignments = new ArrayList<>();

    private ParameterFile(Path file, byte[] bytes) {
        this.file = file;
        events = new Parse(LoadSettings.builder().build())
                .parseReader(new YamlUnicodeReader(new ByteArrayInputStream(bytes)))
                .iterator();
    }

    /** The parameters of all nodes, in order. */
    static List<Assignment> read(Path file) {
        try (InputStream in = InputSource.of(file).open()) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InputException(file.toString(), "it is larger than 1 MiB", "Name a parameter file.");
            }
            return new ParameterFile(file, bytes).documents();
        } catch (IOException e) {
            throw new InputException(
                    file.toString(), "it cannot be read (" + Failures.reason(e) + ")", "Name a parameter file.", e);
        } catch (MarkedYamlEngineException e) {
            String line =
                    e.getProblemMark().map(mark -> ":" + (mark.getLine() + 1)).orElse("");
            throw new InputException(file + line, "this is not valid YAML (" + e.getProblem() + ")", "Correct it.", e);
        } catch (YamlEngineException | NumberFormatException e) {
            throw new InputException(file.toString(), "this is not YAML text in UTF-8", "Save it as UTF-8.", e);
        }
    }

    private List<Assignment> documents() {
        while (events.hasNext()) {
            if (events.next().getEventId() == Event.ID.MappingStart) {
                mapping(List.of());
            }
        }
        if (assignments.isEmpty()) {
            throw new InputException(file.toString(), "it holds no parameters", FORM);
        }
        return assignments;
    }

    private void mapping(List<String> above) {
        for (Event key = events.next(); key.getEventId() != Event.ID.MappingEnd; key = events.next()) {
            String name = scalar(key);
            if (above.size() == MAX_DEPTH || name.length() > MAX_KEY_LENGTH) {
                throw new InputException(
                        place(key),
                        "keys are nested over " + MAX_DEPTH + " deep, or one is over " + MAX_KEY_LENGTH
                                + " characters long",
                        FORM);
            }
            List<String> path = Stream.concat(above.stream(), Stream.of(name)).toList();
            Event value = events.next();
            switch (value.getEventId()) {
                case MappingStart -> mapping(path);
                case SequenceStart -> assign(path, sequence(), true, key);
                default -> assign(path, List.of(scalar(value)), false, key);
            }
        }
    }

    private List<String> sequence() {
        List<String> words = new ArrayList<>();
        for (Event item = events.next(); item.getEventId() != Event.ID.SequenceEnd; item = events.next()) {
            words.add(scalar(item));
        }
        return words;
    }

    private String scalar(Event event) {
        if (event instanceof ScalarEvent scalar) {
            if (scalar.isPlain() && scalar.getValue().contains("\u00a0")) {
                throw new InputException(place(event), "there is a no-break space here", "Type an ordinary space.");
            }
            return scalar.getValue();
        }
        throw new InputException(
                place(event),
                "ROS 2 takes no alias, and no collection as a key or within a list",
                "Write the value out.");
    }

    private void assign(List<String> path, List<String> words, boolean isList, Event key) {
        int section = path.indexOf(SECTION);
        if (section > 0 && section < path.size() - 1) {
            String nodes = path.subList(0, section).stream().map(Message::plain).collect(Collectors.joining("/"));
            assignments.add(new Assignment(
                    nodes, String.join(".", path.subList(section + 1, path.size())), words, isList, place(key)));
        } else if (!words.equals(List.of(""))) {
            throw new InputException(
                    place(key), Failures.quote(path.get(path.size() - 1)) + " is not under a node's " + SECTION, FORM);
        }
    }

    private String place(Event event) {
        return file
                + event.getStartMark().map(mark -> ":" + (mark.getLine() + 1)).orElse("");
    }
}
