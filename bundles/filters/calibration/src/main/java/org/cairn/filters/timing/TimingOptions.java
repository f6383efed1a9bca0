package org.cairn.filters.timing;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code timing}. */
@ObjectClassDefinition(pid = "cairn.timing", name = "Timing filter")
public @interface TimingOptions {
    @AttributeDefinition(description = "Check each scanner's timing against its scans, and correct it.")
    boolean learn() default true;

    @AttributeDefinition(
            description =
                    "Timings to use, as [SCANNER:]SWEEP,START with ; between them: the seconds that a sweep takes, negative if it runs clockwise from above, and the seconds from its stamp to its start.")
    String sweeps() default "";
}
