package org.cairn.frontends.placerecognition.relocation;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of the {@code relocation} recogniser. */
@ObjectClassDefinition(pid = "cairn.relocation", name = "Relocation recogniser")
public @interface RelocationOptions {
    @AttributeDefinition(
            description = "How many features have to be paired before a match may move the robot.",
            min = "4",
            max = "100")
    int minPairings() default 12;

    @AttributeDefinition(
            description = "How far the robot has to drive through a matching place before that overrules the graph's"
                    + " uncertainty. Make it longer than any two parts of the building that look the same.",
            min = "1",
            max = "10000")
    double overruleMetres() default 40;
}
