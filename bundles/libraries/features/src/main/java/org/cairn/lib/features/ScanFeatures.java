package org.cairn.lib.features;

import java.util.List;
import java.util.stream.Stream;

/**
 * What one scan shows, in the frame of the robot's base.
 *
 * @param lines the longest first
 * @param edges corners where a wall is seen to stop. Each says only where along its wall that is
 * @param junctions corners where two of the lines meet. They follow from those lines, and say nothing new
 */
public record ScanFeatures(List<Feature> lines, List<Feature> edges, List<Feature> junctions) {
    static final ScanFeatures NONE = new ScanFeatures(List.of(), List.of(), List.of());

    /** The features whose errors are independent, as a filter needs them. */
    public List<Feature> independent() {
        return Stream.concat(lines.stream(), edges.stream()).toList();
    }

    public List<Feature> all() {
        return Stream.concat(independent().stream(), junctions.stream()).toList();
    }
}
