package org.cairn.explorers.predictedplaces;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code predicted-places}. */
@ObjectClassDefinition(pid = "cairn.predicted-places", name = "Predicted-places explorer")
public @interface PredictedPlacesOptions {
    @AttributeDefinition(description = "The room that the robot needs round its centre.", min = "0.1", max = "2")
    double clearanceMetres() default 0.27;

    @AttributeDefinition(description = "The spacing of places. Links reach twice as far.", min = "0.5", max = "10")
    double placeMetres() default 1;

    @AttributeDefinition(
            description =
                    "A new place is linked by driving to a neighbour that is further than this along driven links.",
            min = "1",
            max = "100000")
    double loopMetres() default 3;
}
