package org.cairn.filters.body;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code body}. */
@ObjectClassDefinition(pid = "cairn.body", name = "Body filter")
public @interface BodyOptions {
    @AttributeDefinition(description = "Learn which returns travel with the robot.")
    boolean learn() default true;

    @AttributeDefinition(description = "Nearer returns are dropped.", min = "0", max = "100")
    double minRangeMetres() default 0;

    @AttributeDefinition(
            description =
                    "Sectors to drop, as [SCANNER:]FROM,TO[,METRES] with ; between them: degrees anticlockwise from the scanner's front, and how far out.")
    String sectors() default "";

    @AttributeDefinition(
            description =
                    "The robot's outline, within which returns are dropped, as X,Y,X,Y,... in metres from its base.")
    String footprint() default "";
}
