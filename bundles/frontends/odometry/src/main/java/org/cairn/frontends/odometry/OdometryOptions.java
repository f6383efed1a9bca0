package org.cairn.frontends.odometry;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code odometry}. */
@ObjectClassDefinition(pid = "cairn.odometry", name = "Odometry front-end")
public @interface OdometryOptions {
    @AttributeDefinition(description = "Distance driven between keyframes.", min = "0.01", max = "10")
    double keyframeMetres() default 0.25;

    @AttributeDefinition(description = "Turn between keyframes.", min = "1", max = "180")
    double keyframeDegrees() default 15;
}
