package org.cairn.formats.rosmap;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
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

    /** Keeps a plan within the reach of the grid that is drawn over it. */
    private static final double MAX_SIDE_METRES = 4000;

    private static final double MAX_ORIGIN_METRES = 1e7;
    private static final double COARSEST_PLAN_METRES = 0.5;
    /** The greys that stand for unknown: the map savers' 205, and what lies as near as an editor leaves it. */
    private static final int DARKEST_UNKNOWN = 200;

    private static final int LIGHTEST_UNKNOWN = 210;

    private final Path path;
    private final Map<String, @Nullable Object> keys = new HashMap<>();

    MapYaml(Path path) {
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

    Grid floorPlan(Consumer<String> warnings) {
        for (String key : List.of("image", "resolution", "origin", "negate", "occupied_thresh", "free_thresh")) {
            if (keys.get(key) == null) {
                throw new InputException(
                        path.toString(),
                        "the key " + key + " is missing",
                        "A map's YAML file has image, resolution, origin, negate, occupied_thresh and free_thresh.");
            }
        }
        GridImage image = grid(warnings);
        if (image.resolution() > COARSEST_PLAN_METRES
                || Math.max(image.width(), image.height()) * image.resolution() > MAX_SIDE_METRES
                || image.origin().length() > MAX_ORIGIN_METRES) {
            throw new InputException(
                    path.toString(),
                    "the map is past a limit: a resolution of 0.5 m, a side of 4 km, or an origin 10,000 km out",
                    "Check that resolution and origin are in metres.");
        }
        for (byte state : new byte[] {GridImage.FREE, GridImage.OCCUPIED}) {
            if (!has(image.cells(), state)) {
                throw new InputException(
                        path.toString(),
                        "by its thresholds the image has no " + (state == GridImage.FREE ? "free floor" : "walls"),
                        "Check negate, mode, occupied_thresh and free_thresh.");
            }
        }
        return image.toGrid();
    }

    Path image() {
        if (!(keys.get("image") instanceof String name) || name.isBlank() || name.indexOf('\0') >= 0) {
            throw refusal("it names no image");
        }
        return path.resolveSibling(name);
    }

    GridImage grid(Consumer<String> warnings) {
        double resolution = number(keys.get("resolution"), "resolution");
        if (resolution < 0.001 || resolution > 10) {
            throw refusal("the resolution is not between 0.001 and 10 metres");
        }
        if (!(keys.get("origin") instanceof List<?> origin) || origin.size() != 3) {
            throw refusal("the origin is not a list of x, y and yaw");
        }
        Pose corner = new Pose(
                number(origin.get(0), "origin"), number(origin.get(1), "origin"), number(origin.get(2), "origin"));
        Path file = image();
        byte[] meaning = meaningOfGreys();
        GreyImage image = GreyImage.read(InputSource.of(file));
        keepGreyUnknown(meaning, image, warnings);
        byte[] cells = new byte[image.greys().length];
        for (int row = 0; row < image.height(); row++) {
            int from = (image.height() - 1 - row) * image.width();
            for (int column = 0; column < image.width(); column++) {
                cells[row * image.width() + column] = image.clear().get(from + column)
                        ? GridImage.UNKNOWN
                        : meaning[image.greys()[from + column] & 0xFF];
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
        boolean negate = isNegated();
        boolean raw = isRaw();
        byte[] meaning = new byte[256];
        for (int grey = 0; grey < meaning.length; grey++) {
            double chance = raw ? (grey > 100 ? Double.NaN : grey / 100.0) : (negate ? grey : 255 - grey) / 255.0;
            meaning[grey] = chance > occupied ? GridImage.OCCUPIED : chance < free ? GridImage.FREE : GridImage.UNKNOWN;
        }
        return meaning;
    }

    /** ROS 2's map saver writes grey for unknown cells, beside a threshold by which they would be free. */
    private void keepGreyUnknown(byte[] meaning, GreyImage image, Consumer<String> warnings) {
        boolean[] used = new boolean[meaning.length];
        for (byte grey : image.greys()) {
            used[grey & 0xFF] = true;
        }
        int flip = isNegated() ? 0xFF : 0;
        boolean hasWhite = IntStream.range(LIGHTEST_UNKNOWN + 1, used.length).anyMatch(grey -> used[grey ^ flip]);
        int usual = (GridImage.UNKNOWN & 0xFF) ^ flip;
        if (isRaw() || !hasWhite || meaning[usual] != GridImage.FREE) {
            return;
        }
        IntStream.rangeClosed(DARKEST_UNKNOWN, LIGHTEST_UNKNOWN)
                .filter(grey -> meaning[grey ^ flip] == GridImage.FREE)
                .forEach(grey -> meaning[grey ^ flip] = GridImage.UNKNOWN);
        if (used[usual]) {
            warnings.accept(
                    path + ": its free_thresh of " + plain(keys.get("free_thresh"))
                            + " turns the grey of unknown cells into free floor. Cairn keeps them unknown and does not search there; with 0.196 a map server would too.");
        }
    }

    private static boolean has(byte[] cells, byte state) {
        for (byte cell : cells) {
            if (cell == state) {
                return true;
            }
        }
        return false;
    }

    private boolean isNegated() {
        return Set.of("1", "true", "yes").contains(word("negate", "0", "1", "false", "true", "no", "yes"));
    }

    private boolean isRaw() {
        return word("mode", "trinary", "scale", "raw").equals("raw");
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
