package org.cairn.backends.dpslam;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code dp-slam}. */
@ObjectClassDefinition(pid = "cairn.dp-slam", name = "DP-SLAM back-end")
public @interface DpSlamOptions {
    @AttributeDefinition(description = "Poses proposed at each step, over all rounds.", min = "100", max = "10000000")
    int proposals() default 3000;

    @AttributeDefinition(
            description = "The most proposals that become particles with maps of their own. 1 keeps a single map.",
            min = "1",
            max = "30000")
    int particles() default 60;

    @AttributeDefinition(
            description =
                    "Rounds of proposals; each after the first draws near the best of the last. 1 is the paper's.",
            min = "1",
            max = "8")
    int rounds() default 3;

    @AttributeDefinition(
            description = "Subsets of the beams, after each of which poor proposals are culled. 1 weighs all in full.",
            min = "1",
            max = "16")
    int cullingPasses() default 6;

    @AttributeDefinition(description = "The side of a grid cell.", min = "0.01", max = "0.1")
    double cellMetres() default 0.03;

    @AttributeDefinition(description = "The standard deviation of a return about its wall.", min = "0.005", max = "0.2")
    double rangeSigmaMetres() default 0.02;

    @AttributeDefinition(description = "Cast each beam from the scanner, as the paper does, not only near its end.")
    boolean wholeBeams() default false;

    @AttributeDefinition(
            description =
                    "Run the paper's own filter: 9,000 proposals, up to 900 binary maps. Of the other options only cellMetres applies.")
    boolean paper() default false;
}
