package org.cairn.formats.rosmap;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Grid;
import org.cairn.api.map.MapView;
import org.cairn.lib.text.OutputFiles;

/** The pair of files that ROS's map server loads: a grey image, and YAML that says how to read and place it. */
public final class RosMap {
    private static final Pattern MAP_KEY = Pattern.compile("(?i)(image|resolution|origin|_thresh)[\"']? ?:");

    private RosMap() {}

    /** Writes map.pgm, map.yaml and map.png, the last with the path of the map that the grid was drawn from. */
    public static void write(GridImage grid, MapView view, OutputFiles files) {
        write(grid, view, List.of(), files);
    }

    /** The same, with marks on the picture. */
    public static void write(GridImage grid, MapView view, List<MapPicture.Mark> marks, OutputFiles files) {
        files.write("map.pgm", out -> writePgm(grid, out));
        files.write("map.yaml", out -> writeYaml(grid, "map.pgm", out));
        files.write("map.png", out -> MapPicture.write(grid, view, marks, out));
    }

    /** Leaves {@code out} open. */
    public static void writePgm(GridImage grid, OutputStream out) throws IOException {
        out.write(("P5\n" + grid.width() + " " + grid.height() + "\n255\n").getBytes(StandardCharsets.US_ASCII));
        for (int row = grid.height() - 1; row >= 0; row--) {
            out.write(grid.cells(), row * grid.width(), grid.width());
        }
    }

    /** Leaves {@code out} open. */
    public static void writeYaml(GridImage grid, String imageName, OutputStream out) throws IOException {
        Pose origin = grid.origin();
        String yaml = "image: " + imageName
                + "\nmode: trinary\nresolution: " + decimal(grid.resolution())
                + "\norigin: [" + decimal(origin.x()) + ", " + decimal(origin.y()) + ", " + decimal(origin.theta())
                // At a free threshold of 0.2 or more, unknown cells would load as free.
                + "]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n";
        out.write(yaml.getBytes(StandardCharsets.UTF_8));
    }

    /**
     * Reads a YAML file and the PGM or PNG image that it names.
     *
     * @throws InputException if either cannot be used
     */
    public static GridImage read(Path yaml) {
        return new MapYaml(yaml).grid(warning -> {});
    }

    /** Whether a file that starts with these bytes is meant as a map's YAML. */
    public static boolean isYaml(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1).replace("\0", "");
        return !text.startsWith("SQLite") && MAP_KEY.matcher(text).find();
    }

    /** The same as {@link #read} for a map to drive by, which has to have every key that ROS's map servers ask for. */
    public static Grid readFloorPlan(Path yaml, Consumer<String> warnings) {
        return new MapYaml(yaml).floorPlan(warnings);
    }

    /** The image that a YAML file names. */
    public static Path imageOf(Path yaml) {
        return new MapYaml(yaml).image();
    }

    /** The end of the run of equal cells that starts at {@code from}. */
    static int endOfRun(byte[] cells, int from, int to) {
        int change = Arrays.mismatch(cells, from, to - 1, cells, from + 1, to);
        return change < 0 ? to : from + change + 1;
    }

    private static String decimal(double value) {
        return BigDecimal.valueOf(Math.round(value * 1e6) / 1e6).toPlainString();
    }
}
