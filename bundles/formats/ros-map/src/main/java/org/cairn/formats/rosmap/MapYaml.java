package org.cairn.formats.rosmap;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;
import org.cairn.lib.text.InputSource;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads a map's YAML, and classifies its image by the thresholds there. */
final class MapYaml {
    private static final int MAX_BYTES = 16 * 1024;
    private static final int MAX_COLLECTIONS = 1000;

    private final Path path;
    private final Map<String, @Nullable Object> keys = new HashMap<>();

    private MapYaml(Path path) {
        this.path = path;
        byte[] bytes = InputSource.of(path).head();
        long collections = IntStream.range(0, bytes.length)
                .filter(i -> "[{:-?".indexOf(bytes[i]) >= 0)
                .count();
        if (bytes.length > MAX_BYTES || collections > MAX_COLLECTIONS) {
            throw refusal("it is too large for the YAML file of a map");
        }
        try {
            Object root = new Load(LoadSettings.builder().build()).loadFromInputStream(new ByteArrayInputStream(bytes));
            if (!(root instanceof Map<?, ?> map)) {
                throw refusal("it is not the YAML file of a map");
            }
            map.forEach((key, value) -> keys.put(plain(key), value));
        } catch (MarkedYamlEngineException e) {
            String line =
                    e.getProblemMark().map(mark -> ":" + (mark.getLine() + 1)).orElse("");
            throw new InputException(path + line, "this is not valid YAML (" + e.getProblem() + ")", "Correct it.", e);
        } catch (YamlEngineException e) {
            throw new InputException(
                    path.toString(),
                    "this is not YAML text in UTF-8",
                    "Name the map's .yaml file, and save it as UTF-8.",
                    e);
        }
    }

    static GridImage read(Path path) {
        return new MapYaml(path).grid();
    }

    private GridImage grid() {
        double resolution = number(keys.get("resolution"), "resolution");
        if (resolution < 0.001 || resolution > 10) {
            throw refusal("the resolution is not between 0.001 and 10 metres");
        }
        if (!(keys.get("origin") instanceof List<?> origin) || origin.size() != 3) {
            throw refusal("the origin is not a list of x, y and yaw");
        }
        Pose corner = new Pose(
                number(origin.get(0), "origin"), number(origin.get(1), "origin"), number(origin.get(2), "origin"));
        if (!(keys.get("image") instanceof String name) || name.indexOf('\0') >= 0) {
            throw refusal("it names no image");
        }
        byte[] meaning = meaningOfGreys();
        GreyImage image = GreyImage.read(InputSource.of(path.resolveSibling(name)));
        byte[] cells = new byte[image.greys().length];
        for (int row = 0; row < image.height(); row++) {
            int from = (image.height() - 1 - row) * image.width();
            for (int column = 0; column < image.width(); column++) {
                cells[row * image.width() + column] = meaning[image.greys()[from + column] & 0xFF];
            }
        }
        return new GridImage(image.width(), image.height(), resolution, corner, cells);
    }

    private byte[] meaningOfGreys() {
        double occupied = threshold("occupied_thresh", 0.65);
        double free = threshold("free_thresh", 0.196);
        if (free > occupied) {
            throw refusal("free_thresh is above occupied_thresh");
        }
        boolean negate = Set.of("1", "true", "yes").contains(word("negate", "0", "1", "false", "true", "no", "yes"));
        String mode = word("mode", "trinary", "scale", "raw");
        boolean raw = mode.equals("raw");
        byte[] meaning = new byte[256];
        for (int grey = 0; grey < meaning.length; grey++) {
            double chance = raw ? (grey > 100 ? Double.NaN : grey / 100.0) : (negate ? grey : 255 - grey) / 255.0;
            meaning[grey] = chance > occupied ? GridImage.OCCUPIED : chance < free ? GridImage.FREE : GridImage.UNKNOWN;
        }
        // ROS 2's map saver writes this grey for unknown cells, beside a threshold by which they would be free.
        if (mode.equals("trinary") && !negate && meaning[GridImage.UNKNOWN & 0xFF] == GridImage.FREE) {
            meaning[GridImage.UNKNOWN & 0xFF] = GridImage.UNKNOWN;
        }
        return meaning;
    }

    private double threshold(String key, double usual) {
        double value = keys.containsKey(key) ? number(keys.get(key), key) : usual;
        if (value < 0 || value > 1) {
            throw refusal(key + " is not between 0 and 1");
        }
        return value;
    }

    /** One of the choices, of which the first is the default. */
    private String word(String key, String... choices) {
        String value = keys.containsKey(key) ? plain(keys.get(key)) : choices[0];
        if (!List.of(choices).contains(value)) {
            throw refusal(key + " is " + Failures.quote(value) + ", and not one of " + String.join(", ", choices));
        }
        return value;
    }

    /** A collection is never spelled out, since aliases can make it endless. */
    private static String plain(@Nullable Object value) {
        return value instanceof Iterable || value instanceof Map
                ? "a collection"
                : Objects.toString(value, "").strip().toLowerCase(Locale.ROOT);
    }

    private double number(@Nullable Object value, String what) {
        double number = Double.NaN;
        if (value instanceof Number given) {
            number = given.doubleValue();
        } else if (value instanceof String text && text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
            number = Double.parseDouble(text);
        }
        if (!Double.isFinite(number)) {
            throw refusal("the " + what + " is missing or not a number");
        }
        return number;
    }

    private InputException refusal(String problem) {
        return new InputException(
                path.toString(), problem, "A map's YAML file has the keys image, resolution and origin.");
    }
}
