package org.cairn.backends.gaussseidel;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of the {@code gauss-seidel} back-end. */
@ObjectClassDefinition(pid = "cairn.gauss-seidel", name = "Gauss-Seidel back-end")
public @interface GaussSeidelOptions {
    @AttributeDefinition(description = "Sweeps over the whole map for each new keyframe.", min = "1", max = "1000")
    int sweepsPerKeyframe() default 10;

    @AttributeDefinition(
            description = "The share of the expected estimation error that a full solve may leave; the paper has 0.1.",
            min = "0",
            max = "1")
    double toleranceFraction() default 0.001;
}
