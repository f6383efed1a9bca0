package org.cairn.filters.mount;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code mount}. */
@ObjectClassDefinition(pid = "cairn.mount", name = "Mount filter")
public @interface MountOptions {
    @AttributeDefinition(description = "Check each scanner's mount against odometry, and correct it.")
    boolean learn() default true;

    @AttributeDefinition(
            description =
                    "Mounts to use, as [SCANNER:]X,Y,DEGREES[,1] with ; between them: metres from the base, degrees from its front, and 1 to turn the scanner upside down.")
    String poses() default "";
}
