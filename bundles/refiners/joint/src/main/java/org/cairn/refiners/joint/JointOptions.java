package org.cairn.refiners.joint;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code joint}. */
@ObjectClassDefinition(pid = "cairn.joint", name = "Joint refiner")
public @interface JointOptions {
    @AttributeDefinition(
            description = "Times that points are grouped anew and all keyframes adjusted.",
            min = "0",
            max = "50")
    int rounds() default 2;

    @AttributeDefinition(
            description = "Half the length of the straight pieces that walls are cut into.",
            min = "0.05",
            max = "1")
    double patchMetres() default 0.2;

    @AttributeDefinition(
            description = "Distance from a wall at which a point starts to count as an outlier.",
            min = "0.005",
            max = "0.5")
    double outlierMetres() default 0.04;
}
