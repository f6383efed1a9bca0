package org.cairn.backends.sgd;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of the {@code sgd} back-end. */
@ObjectClassDefinition(pid = "cairn.sgd", name = "Stochastic gradient descent back-end")
public @interface SgdOptions {
    @AttributeDefinition(description = "Iterations over the whole map at each update.", min = "1", max = "1000")
    int iterationsPerUpdate() default 10;

    @AttributeDefinition(
            description =
                    "Node reduction: a keyframe measured this near to an earlier place is tied rigidly to it. 0 is off.",
            min = "0",
            max = "10")
    double reductionRadiusMetres() default 0;
}
