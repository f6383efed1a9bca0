package org.cairn.frontends.scangraph;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code scan-graph}. */
@ObjectClassDefinition(pid = "cairn.scan-graph", name = "Scan-graph front-end")
public @interface ScanGraphOptions {
    @AttributeDefinition(description = "Distance driven between keyframes.", min = "0.05", max = "5")
    double keyframeMetres() default 0.5;

    @AttributeDefinition(description = "Turn between keyframes.", min = "1", max = "180")
    double keyframeDegrees() default 25;

    @AttributeDefinition(description = "Recent keyframes that each scan is matched against.", min = "1", max = "200")
    int windowKeyframes() default 12;

    @AttributeDefinition(
            description = "Share of a scan that has to fit; below it, odometry is used as a weak link.",
            min = "0",
            max = "1")
    double minScore() default 0.2;

    @AttributeDefinition(
            description =
                    "Learn the odometer's scale where the scans measure distance, for corridors where they do not.")
    boolean calibrate() default true;
}
