package org.cairn.api.slam;

import java.util.List;

/**
 * How well a map fits its own scans.
 *
 * @param level whether to trust it
 * @param score from 0 to 1, higher for a better map of the same readings
 * @param problems the gravest first
 */
public record Verdict(Level level, double score, List<Problem> problems) {
    public Verdict {
        problems = List.copyOf(problems);
    }

    /** Whether to trust a map. */
    public enum Level {
        GOOD,
        DOUBTFUL,
        BROKEN
    }

    /** Something wrong near a point of the map, in metres. Its cause and remedy are sentences for people. */
    public record Problem(double x, double y, String cause, String remedy) {}
}
