package org.cairn.sensors.dpslamlog;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** What these logs do not say about their robot. The defaults are those of the authors' program. */
@ObjectClassDefinition(pid = "cairn.dpslam-log", name = "DP-SLAM log")
public @interface DpSlamLogOptions {
    @AttributeDefinition(description = "How far the laser is ahead of the point of turning.", min = "-5", max = "5")
    double laserOffsetMetres() default 0.40;

    @AttributeDefinition(description = "Readings from this range on mean no return.", min = "0.1", max = "1000")
    double maxRangeMetres() default 7.95;
}
