package org.cairn.matchers.correlative;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code correlative}. */
@ObjectClassDefinition(pid = "cairn.correlative", name = "Correlative matcher")
public @interface CorrelativeOptions {
    @AttributeDefinition(
            description = "Step of the search. It grows for a reference of more than a million cells.",
            min = "0.02",
            max = "1")
    double resolutionMetres() default 0.1;

    @AttributeDefinition(description = "Returns further away take no part in the search.", min = "1", max = "200")
    double rangeMetres() default 12;

    @AttributeDefinition(description = "Share of the query that has to fit for a match.", min = "0.01", max = "1")
    double minScore() default 0.3;
}
