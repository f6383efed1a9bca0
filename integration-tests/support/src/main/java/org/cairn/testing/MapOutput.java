package org.cairn.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The folder that {@code cairn map} wrote, read without any of Cairn's own code. */
public record MapOutput(Path folder) {

    /** One line of a trajectory, in seconds, metres and radians. */
    public record Stamped(double stamp, double x, double y, double theta) {}

    /** Reads any JSON file. */
    public static JsonNode json(Path file) {
        try {
            return new ObjectMapper().readTree(file.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public JsonNode report() {
        return json(folder.resolve("report.json"));
    }

    public Path trajectoryFile() {
        return folder.resolve("trajectory.tum");
    }

    public List<Stamped> trajectory() {
        List<Stamped> poses = new ArrayList<>();
        try {
            for (String line : Files.readAllLines(trajectoryFile())) {
                if (!line.isBlank() && !line.startsWith("#")) {
                    String[] fields = line.trim().split("\\s+", -1);
                    poses.add(new Stamped(
                            Double.parseDouble(fields[0]),
                            Double.parseDouble(fields[1]),
                            Double.parseDouble(fields[2]),
                            2 * Math.atan2(Double.parseDouble(fields[6]), Double.parseDouble(fields[7]))));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return poses;
    }
}
