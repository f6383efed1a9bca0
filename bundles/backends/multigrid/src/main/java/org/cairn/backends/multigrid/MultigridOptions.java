package org.cairn.backends.multigrid;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of the {@code multigrid} back-end. */
@ObjectClassDefinition(pid = "cairn.multigrid", name = "Multigrid back-end")
public @interface MultigridOptions {
    @AttributeDefinition(description = "V-cycles over the whole map for each new keyframe.", min = "1", max = "100")
    int cyclesPerKeyframe() default 1;

    @AttributeDefinition(
            description = "The share of the expected estimation error that a full solve may leave; the paper has 0.1.",
            min = "0",
            max = "1")
    double toleranceFraction() default 0.001;
}
