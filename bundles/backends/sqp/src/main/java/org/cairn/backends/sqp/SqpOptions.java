package org.cairn.backends.sqp;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of the {@code sqp} back-end. */
@ObjectClassDefinition(pid = "cairn.sqp", name = "SQP back-end")
public @interface SqpOptions {
    @AttributeDefinition(
            description =
                    "A new loop closure is disabled if it is as unlikely as this many standard deviations. 0 keeps all.",
            min = "0",
            max = "100")
    double gateSigmas() default 5;
}
