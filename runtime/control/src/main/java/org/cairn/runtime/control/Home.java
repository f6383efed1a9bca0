package org.cairn.runtime.control;

import java.nio.file.Path;

/** The folder in which a container keeps everything. */
public record Home(Path root) {
    public Home {
        root = root.toAbsolutePath().normalize();
    }

    /** The map that the container appends to, and recovers on its next start. */
    public Path map() {
        return root.resolve("map.cairn");
    }

    /** Maps that another map displaced. */
    public Path earlierMaps() {
        return root.resolve("earlier");
    }

    public Path deploy() {
        return root.resolve("deploy");
    }

    public Path etc() {
        return root.resolve("etc");
    }

    public Path choices() {
        return root.resolve("choices.json");
    }

    /** Where the robot was last located. */
    public Path lastPlace() {
        return root.resolve("place.json");
    }

    public Path token() {
        return root.resolve("token");
    }

    /** Holds the token that reads only the health and the metrics. */
    public Path monitorToken() {
        return root.resolve("monitor-token");
    }

    public Path log() {
        return root.resolve("cairn.log");
    }

    /** Holds the digest of the file that the latest start resumed, or nothing. */
    public Path resumed() {
        return root.resolve("resumed");
    }

    /** Holds the latest port's number, and is locked for as long as a container listens there. */
    public Path port() {
        return root.resolve("port");
    }

    /** For files that last no longer than one operation. */
    public Path scratch() {
        return root.resolve("cache/scratch");
    }
}
