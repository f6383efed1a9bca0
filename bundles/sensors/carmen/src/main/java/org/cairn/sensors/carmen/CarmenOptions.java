package org.cairn.sensors.carmen;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of the CARMEN log reader. */
@ObjectClassDefinition(pid = "cairn.carmen", name = "CARMEN log")
public @interface CarmenOptions {
    @AttributeDefinition(
            description = "Which scanners to read. AUTO is every laser, or the sonar in a log that has no laser.")
    Scanners scanners() default Scanners.AUTO;

    /** A choice among a log's scanners. */
    enum Scanners {
        AUTO,
        FRONT,
        REAR,
        SONAR,
        ALL
    }
}
