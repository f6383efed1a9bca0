package ${package};

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** What users can set. Cairn checks the ranges, and opens a new sensor when a value changes. */
@ObjectClassDefinition(pid = "cairn." + LidarPlugin.ID)
public @interface LidarOptions {
    @AttributeDefinition(min = "0.5", max = "100", description = "Longer ranges count as no return.")
    double maxRangeMetres() default 12;

    @AttributeDefinition(min = "-5", max = "5", description = "How far the lidar stands ahead of the robot's base.")
    double mountXMetres() default 0;
}
