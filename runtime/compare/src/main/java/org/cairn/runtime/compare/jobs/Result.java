package org.cairn.runtime.compare.jobs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cairn.runtime.control.JsonObject;

/**
 * How one job ended. A figure that is not known is NaN.
 *
 * @param folder where its files are, from the comparison's folder
 * @param failure why there is no map, or empty
 * @param errorMetres against the ground truth
 * @param score the map's quality, from 0 to 1
 * @param megabytes the most heap that was in use
 * @param bounds of {@code walls.png}: x, y and heading of its corner, width and height
 */
public record Result(
        String folder,
        String failure,
        double errorMetres,
        String verdict,
        double score,
        double seconds,
        double megabytes,
        List<Double> bounds) {
    static final String FILE = "result.json";

    private static final List<String> BOUNDS = List.of("x_m", "y_m", "theta_rad", "width_m", "height_m");

    static Result failed(String folder, String failure, double seconds) {
        return new Result(folder, failure, Double.NaN, "", Double.NaN, seconds, Double.NaN, List.of());
    }

    public static Result of(JsonObject tree, String folder) {
        ToDoubleFunction<String> figure = key -> tree.has(key) ? tree.number(key) : Double.NaN;
        return new Result(
                folder,
                tree.has("failure") ? tree.text("failure") : "",
                figure.applyAsDouble("error_m"),
                tree.has("verdict") ? tree.text("verdict") : "",
                figure.applyAsDouble("score"),
                figure.applyAsDouble("seconds"),
                figure.applyAsDouble("heap_mb"),
                tree.has("bounds")
                        ? BOUNDS.stream().map(tree.object("bounds")::number).toList()
                        : List.of());
    }

    public boolean hasFailed() {
        return !failure.isEmpty();
    }

    public Map<String, Object> tree() {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("folder", folder);
        tree.put("seconds", seconds);
        if (hasFailed()) {
            tree.put("failure", failure);
            return tree;
        }
        tree.put("error_m", errorMetres);
        tree.put("verdict", verdict);
        tree.put("score", score);
        tree.put("heap_mb", megabytes);
        Map<String, Double> corner = new LinkedHashMap<>();
        IntStream.range(0, bounds.size()).forEach(i -> corner.put(BOUNDS.get(i), bounds.get(i)));
        tree.put("bounds", corner);
        return tree;
    }
}
