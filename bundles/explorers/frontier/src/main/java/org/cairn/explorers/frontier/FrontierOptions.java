package org.cairn.explorers.frontier;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code frontier}. */
@ObjectClassDefinition(pid = "cairn.frontier", name = "Frontier explorer")
public @interface FrontierOptions {
    @AttributeDefinition(description = "The room that the robot needs round its centre.", min = "0.1", max = "2")
    double clearanceMetres() default 0.25;

    @AttributeDefinition(description = "Shorter frontiers are left alone.", min = "0.1", max = "10")
    double frontierMetres() default 0.5;

    @AttributeDefinition(
            description = "It goes back to a nearby place whose position from here is less sure than this.",
            min = "0.01",
            max = "1000")
    double loopSigmaMetres() default 0.1;
}
