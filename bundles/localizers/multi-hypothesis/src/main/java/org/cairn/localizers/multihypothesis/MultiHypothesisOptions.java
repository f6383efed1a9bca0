package org.cairn.localizers.multihypothesis;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code multi-hypothesis}. */
@ObjectClassDefinition(pid = "cairn.multi-hypothesis", name = "Multi-hypothesis localiser")
public @interface MultiHypothesisOptions {
    @AttributeDefinition(
            description = "How far a return may lie from the map's wall; more for a roughly drawn plan.",
            min = "0.02",
            max = "0.5")
    double wallMetres() default 0.08;

    @AttributeDefinition(
            description = "How many times likelier than any other a place has to be.",
            min = "2",
            max = "1000000000")
    double odds() default 1000;
}
