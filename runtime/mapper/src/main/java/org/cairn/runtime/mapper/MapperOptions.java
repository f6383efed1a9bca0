package org.cairn.runtime.mapper;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The runtime's own options. */
@ObjectClassDefinition(pid = "cairn.mapper", name = "Cairn mapper")
public @interface MapperOptions {
    @AttributeDefinition(min = "0.5", max = "1000", description = "Longer ranges count as no return.")
    double maxRangeMetres() default 40;

    @AttributeDefinition(min = "0.005", max = "1", description = "The side of a cell in map.pgm and map.png.")
    double gridResolutionMetres() default 0.05;

    @AttributeDefinition(
            min = "1",
            max = "1000",
            description = "How often `map` commits what the back-end and the recogniser found.")
    int commitEveryScans() default 20;

    @AttributeDefinition(
            min = "1",
            max = "1000000",
            description = "How many scans may wait to be tracked. Past that a recording pauses, and a live sensor's"
                    + " oldest scans are dropped.")
    int bufferScans() default 10_000;

    @AttributeDefinition(min = "0.01", max = "86400", description = "The time that a front-end may take over one scan.")
    double trackDeadlineSeconds() default 10;

    @AttributeDefinition(
            min = "0.01",
            max = "86400",
            description = "The time that a plug-in may take to open, to catch up, or over one call beside tracking.")
    double backgroundDeadlineSeconds() default 120;

    @AttributeDefinition(min = "0.01", max = "86400", description = "The time for the last solve, and for the refiner.")
    double finishDeadlineSeconds() default 1800;

    @AttributeDefinition(
            min = "0",
            max = "256",
            description = "Threads that a plug-in may use; 0 for one on each core.")
    int threads() default 0;

    @AttributeDefinition(
            description = "Replace the old keyframes of a revisited place with the new ones, and forget their ranges.")
    boolean lifelong() default false;

    @AttributeDefinition(
            min = "0",
            max = "1000000",
            description =
                    "In `run`, lifelong mapping keeps the ranges of this many latest scans, so that steps among them can be undone.")
    int undoScans() default 3000;

    @AttributeDefinition(
            description =
                    "In `run`, undo a swap whose newcomer makes a clearly worse map than its predecessor within 3000 scans.")
    boolean probation() default true;

    @AttributeDefinition(
            min = "1",
            max = "10000",
            description =
                    "When localising with no localizer, the travel without a loop closure after which the robot is lost.")
    double lostAfterMetres() default 20;
}
