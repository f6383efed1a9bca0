package org.cairn.sensors.simulator;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The simulated robot and its tour. */
@ObjectClassDefinition(pid = SimulatorOptions.PID, name = "Simulator")
public @interface SimulatorOptions {
    String PID = "cairn.simulator";

    @AttributeDefinition(description = "A laser, or a ring of 16 sonars that reach 6.5 m.")
    Scanner scanner() default Scanner.LASER;

    @AttributeDefinition(description = "The laser's beams.", min = "2", max = "16384")
    int beams() default 181;

    @AttributeDefinition(description = "The angle that the laser covers.", min = "10", max = "360")
    double fieldOfViewDegrees() default 180;

    @AttributeDefinition(description = "The laser's reach.", min = "0.5", max = "200")
    double maxRangeMetres() default 30;

    @AttributeDefinition(description = "How far the laser is ahead of the robot's base.", min = "-0.25", max = "0.25")
    double mountMetres() default 0.1;

    @AttributeDefinition(
            description = "The standard deviation of a laser range; twice this for sonar.",
            min = "0",
            max = "1")
    double rangeNoiseMetres() default 0.01;

    @AttributeDefinition(description = "How long a laser sweep lasts while the robot moves on.", min = "0", max = "1")
    double sweepSeconds() default 0;

    @AttributeDefinition(description = "Adds a laser that faces backwards.")
    boolean secondScanner() default false;

    @AttributeDefinition(description = "Whether the robot has odometry.")
    boolean odometry() default true;

    @AttributeDefinition(description = "Scales the odometry's bias and noise; 0 is exact.", min = "0", max = "50")
    double drift() default 1;

    @AttributeDefinition(description = "Whether the robot has a compass. AUTO gives one to the sonar robot alone.")
    Fitted compass() default Fitted.AUTO;

    @AttributeDefinition(description = "The standard deviation of a compass reading.", min = "0", max = "90")
    double compassNoiseDegrees() default 2;

    @AttributeDefinition(
            description = "The most that one local disturbance deflects the compass.",
            min = "0",
            max = "180")
    double compassDisturbanceDegrees() default 15;

    @AttributeDefinition(description = "What the compass reads along the world's x axis.", min = "-180", max = "180")
    double compassOffsetDegrees() default 0;

    @AttributeDefinition(description = "The robot's top speed.", min = "0.05", max = "5")
    double speedMetresPerSecond() default 0.5;

    @AttributeDefinition(description = "How often each scanner sweeps.", min = "0.5", max = "100")
    double scansPerSecond() default 5;

    @AttributeDefinition(description = "How many times the robot drives the tour.", min = "1", max = "1000")
    int tours() default 1;

    @AttributeDefinition(description = "How far along the tour the robot starts.", min = "0", max = "1000000")
    double startMetres() default 0;

    @AttributeDefinition(description = "Stops after this many scans; 0 is no limit.", min = "0", max = "100000000")
    int maxScans() default 0;

    @AttributeDefinition(
            description = "The share of the furniture that is moved after each tour.",
            min = "0",
            max = "1")
    double movedFurniture() default 0;

    @AttributeDefinition(
            description = "Picks the details of a built-in world, which the seed leaves alone.",
            min = "0",
            max = "1000000")
    int layout() default 0;

    @AttributeDefinition(description = "The campus has this many 30 m blocks along each side.", min = "1", max = "30")
    int campusBlocks() default 2;

    /** What measures ranges. */
    enum Scanner {
        LASER,
        SONAR
    }

    /** Whether a device is on the robot. */
    enum Fitted {
        AUTO,
        TRUE,
        FALSE
    }
}
