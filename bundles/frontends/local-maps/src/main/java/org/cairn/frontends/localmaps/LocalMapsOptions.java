package org.cairn.frontends.localmaps;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of the {@code local-maps} front-end. */
@ObjectClassDefinition(pid = "cairn.local-maps", name = "Local maps front-end")
public @interface LocalMapsOptions {
    @AttributeDefinition(
            description =
                    "A local map is closed once it has this many features. Fusion may bring it to three times that.",
            min = "10",
            max = "200")
    int maxFeatures() default 50;

    @AttributeDefinition(
            description = "A local map is closed once the robot's position in it has this standard deviation.",
            min = "0.01",
            max = "2")
    double maxUncertaintyMetres() default 0.15;

    @AttributeDefinition(description = "The distance between keyframes.", min = "0.2", max = "20")
    double keyframeMetres() default 1.5;

    @AttributeDefinition(
            description = "The standard deviation of the odometry's position after a metre of travel.",
            min = "0.001",
            max = "1")
    double odometrySigmaMetres() default 0.05;

    @AttributeDefinition(
            description =
                    "The standard deviation of the odometry's heading after a metre of travel or a radian of turning.",
            min = "0.001",
            max = "1")
    double odometrySigmaRadians() default 0.08;

    // Even on perfect walls, beams that stray round a corner into a line leave about a millimetre.
    @AttributeDefinition(description = "How far walls stray from straight lines.", min = "0.001", max = "0.2")
    double roughnessMetres() default 0.008;
}
