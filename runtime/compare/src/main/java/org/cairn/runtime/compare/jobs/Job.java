package org.cairn.runtime.compare.jobs;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One input to be mapped with one line-up. */
public record Job(String input, Lineup lineup) {
    static final String RELATIONS = ".relations";

    Optional<Path> truth() {
        return truthOf(input);
    }

    /** {@code NAME.relations} or {@code NAME.tum} beside the input, for its name with ever fewer of its extensions. */
    public static Optional<Path> truthOf(String input) {
        if (!new File(input).exists()) {
            return Optional.empty();
        }
        Path path = Path.of(input).toAbsolutePath().normalize();
        for (String name = String.valueOf(path.getFileName());
                !name.isEmpty();
                name = name.substring(0, Math.max(0, name.lastIndexOf('.')))) {
            for (String ending : List.of(RELATIONS, ".tum")) {
                Path truth = path.resolveSibling(name + ending);
                if (Files.isRegularFile(truth) && !truth.equals(path)) {
                    return Optional.of(truth);
                }
            }
        }
        return Optional.empty();
    }
}
