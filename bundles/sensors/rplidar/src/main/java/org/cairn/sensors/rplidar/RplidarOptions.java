package org.cairn.sensors.rplidar;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of the RPLIDAR driver. */
@ObjectClassDefinition(pid = "cairn.rplidar", name = "RPLIDAR")
public @interface RplidarOptions {
    @AttributeDefinition(
            description = "The serial rate; 0 tries those of the known models in turn.",
            min = "0",
            max = "4000000")
    int baud() default 0;

    @AttributeDefinition(
            description =
                    "The scanner's number for a scan mode: 0 is the standard one, and -1 the one that it recommends.",
            min = "-1",
            max = "255")
    int scanMode() default -1;

    @AttributeDefinition(description = "How far the scanner is ahead of the robot's base.", min = "-5", max = "5")
    double mountXMetres() default 0;

    @AttributeDefinition(description = "How far the scanner is to the left of the base.", min = "-5", max = "5")
    double mountYMetres() default 0;

    @AttributeDefinition(description = "How far the scanner is turned to the left.", min = "-360", max = "360")
    double mountYawDegrees() default 0;

    @AttributeDefinition(description = "Whether the scanner hangs upside down.")
    boolean upsideDown() default false;

    @AttributeDefinition(
            description = "Ends the recording once the device has been out of reach this long; 0 keeps trying.",
            min = "0",
            max = "86400")
    double giveUpSeconds() default 0;
}
