package org.cairn.matchers.icp;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code icp}. */
@ObjectClassDefinition(pid = "cairn.icp", name = "ICP matcher")
public @interface IcpOptions {
    @AttributeDefinition(
            description = "Distance from a wall at which a point starts to count as an outlier.",
            min = "0.005",
            max = "0.5")
    double outlierMetres() default 0.05;

    @AttributeDefinition(description = "Most Gauss-Newton steps in one match.", min = "1", max = "200")
    int maxIterations() default 20;
}
