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
            description =
                    "Picks the details of a built-in world, or the whole plan of the world random. The seed leaves them alone.",
            min = "0",
            max = "1000000")
    int layout() default 0;

    @AttributeDefinition(description = "The campus has this many 30 m blocks along each side.", min = "1", max = "30")
    int campusBlocks() default 2;

    @AttributeDefinition(
            description = "How far the laser is to the left of the robot's base.",
            min = "-0.25",
            max = "0.25")
    double mountLeftMetres() default 0;

    @AttributeDefinition(description = "Where the laser faces, anticlockwise from ahead.", min = "-180", max = "180")
    double mountDegrees() default 0;

    @AttributeDefinition(
            description =
                    "What the recording says of the laser's mount: the truth, nothing, or that it faces the other way.")
    StatedMount statedMount() default StatedMount.RIGHT;

    @AttributeDefinition(
            description = "The share of beams that give no return although they meet something.",
            min = "0",
            max = "1")
    double dropouts() default 0;

    @AttributeDefinition(description = "The laser measures its last beam first, and does not say so.")
    boolean reversedSweep() default false;

    @AttributeDefinition(
            description = "The recording gives the sweep's duration times this; 0 leaves it out.",
            min = "0",
            max = "1000000000")
    double statedSweepFactor() default 1;

    @AttributeDefinition(description = "How late the sweeps' stamps are; negative is early.", min = "-2", max = "2")
    double stampLagSeconds() default 0;

    @AttributeDefinition(
            description = "The scale of a further, random delay of each sweep's stamp.",
            min = "0",
            max = "0.5")
    double stampJitterSeconds() default 0;

    @AttributeDefinition(
            description = "The clock of all stamps jumps by this, once; negative is back.",
            min = "-900",
            max = "1000000")
    double clockStepSeconds() default 0;

    @AttributeDefinition(description = "When the clock jumps, from the start of the run.", min = "0", max = "1000000")
    double clockStepAtSeconds() default 20;

    @AttributeDefinition(description = "What travels with the robot in view of its lasers.")
    InView body() default InView.NONE;

    @AttributeDefinition(description = "How many people walk beside the tour.", min = "0", max = "1000")
    int people() default 0;

    @AttributeDefinition(
            description =
                    "How often the base steers and sends odometry, on stamps of its own. 0 is with each sweep, or 50 if stamps are faulty.",
            min = "0",
            max = "1000")
    double odometryPerSecond() default 0;

    @AttributeDefinition(
            description = "The odometry reports each turn times this, as that of a skid-steered robot does.",
            min = "0.1",
            max = "10")
    double skid() default 1;

    @AttributeDefinition(description = "The odometry turns by this even at rest.", min = "-10", max = "10")
    double gyroBiasDegreesPerSecond() default 0;

    @AttributeDefinition(
            description =
                    "Once, the robot is carried on with its wheels still, is stuck with its wheels turning, or parks.")
    Mishap mishap() default Mishap.NONE;

    @AttributeDefinition(description = "When the mishap begins, from the start of the run.", min = "0", max = "1000000")
    double mishapAtSeconds() default 15;

    @AttributeDefinition(description = "How long the mishap lasts.", min = "0", max = "1000000")
    double mishapSeconds() default 6;

    @AttributeDefinition(description = "The robot's top rate of turn.", min = "0.1", max = "6")
    double turnRadiansPerSecond() default 0.7;

    @AttributeDefinition(
            description = "The robot stops now and then, and turns this many times on the spot.",
            min = "0",
            max = "100")
    double spinTurns() default 0;

    @AttributeDefinition(description = "How far the robot drives between two spins.", min = "0.5", max = "1000000")
    double spinEveryMetres() default 10;

    @AttributeDefinition(description = "The share of the walls over 1 m long that are not matt.", min = "0", max = "1")
    double finishShare() default 0;

    @AttributeDefinition(
            description = "Those walls reflect an oblique laser beam, let it through, or swallow every beam.")
    Finish finish() default Finish.SHINY;

    @AttributeDefinition(
            description = "Shiny and glass walls answer within this angle of head on; 0 is a mirror.",
            min = "0",
            max = "90")
    double finishDegrees() default 25;

    @AttributeDefinition(
            description = "A TUM file for the true poses of a sim: source, to score an exploration by; or none.")
    String truthFile() default "none";

    /** What a wall that is not matt does with a beam. */
    enum Finish {
        SHINY,
        GLASS,
        BLACK
    }

    /** What a recording says of a mount. */
    enum StatedMount {
        RIGHT,
        NONE,
        BACKWARDS
    }

    /** What the lasers see of the robot, its load or its operator. */
    enum InView {
        NONE,
        TROLLEY,
        POSTS,
        LEGS,
        OPERATOR
    }

    /** What interrupts the drive. */
    enum Mishap {
        NONE,
        CARRIED,
        STUCK,
        PARKED
    }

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
