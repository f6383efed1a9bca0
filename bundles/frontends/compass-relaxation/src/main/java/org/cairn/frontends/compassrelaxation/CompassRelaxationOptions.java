package org.cairn.frontends.compassrelaxation;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code compass-relaxation}. */
@ObjectClassDefinition(pid = "cairn.compass-relaxation", name = "Compass-relaxation front-end")
public @interface CompassRelaxationOptions {
    @AttributeDefinition(
            description = "Distance from every known place at which a new one is made.",
            min = "0.3",
            max = "3")
    double placeMetres() default 1;

    @AttributeDefinition(description = "Take headings from the compass, where the robot has one.")
    boolean useCompass() default true;

    @AttributeDefinition(
            description = "Give each link one variance in all directions, by its length, and estimate no noise.")
    boolean circularNoise() default false;

    @AttributeDefinition(
            description = "The most sweeps of relaxation at each arrival at a place. 1 is the paper's, and 0 is none.",
            min = "0",
            max = "1000")
    int sweeps() default 20;

    @AttributeDefinition(
            description =
                    "Correct dead reckoning by the walls that the sonar hears, and reckon recent places again as it improves.")
    boolean calibrate() default true;
}
