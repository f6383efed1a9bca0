package org.cairn.frontends.proximity;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code proximity}. */
@ObjectClassDefinition(pid = "cairn.proximity", name = "Proximity recogniser")
public @interface ProximityOptions {
    @AttributeDefinition(description = "Distance driven between attempts to close a loop.", min = "0", max = "50")
    double everyMetres() default 1;

    @AttributeDefinition(
            description = "How near an earlier path the robot has to be, beyond its uncertainty.",
            min = "0.1",
            max = "20")
    double nearMetres() default 2.5;

    @AttributeDefinition(
            description =
                    "The most drift that the search around the estimate allows for. The index finds loops beyond it.",
            min = "0.5",
            max = "200")
    double maxDriftMetres() default 20;

    @AttributeDefinition(
            description = "Share of the scans that has to fit the earlier place, for a match that is taken at once.",
            min = "0",
            max = "1")
    double minScore() default 0.45;
}
