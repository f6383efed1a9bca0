package org.cairn.sensors.rosbridge;

import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.HeightBand;
import org.cairn.lib.ros.Mounts;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Which of a robot's topics and frames to read, and what to publish. */
@ObjectClassDefinition(pid = "cairn.rosbridge", name = "rosbridge")
public @interface RosbridgeOptions {
    @AttributeDefinition(
            description = "The topic of scans or clouds, or several with commas between. auto prefers /scan.")
    String scanTopics() default Choices.AUTO;

    @AttributeDefinition(description = "An Odometry topic, or tf, or none. auto prefers /odom, and then tf.")
    String odometryTopic() default Choices.AUTO;

    @AttributeDefinition(description = "An Imu topic whose heading serves as the compass, or none.")
    String imuTopic() default Choices.AUTO;

    @AttributeDefinition(description = "The frame whose trajectory is estimated. auto is the one that odometry tracks.")
    String baseFrame() default Choices.AUTO;

    @AttributeDefinition(description = "The frame in tf that odometry is given in. auto looks for odom in the name.")
    String odometryFrame() default Choices.AUTO;

    @AttributeDefinition(description = Mounts.HELP)
    String mounts() default Choices.AUTO;

    @AttributeDefinition(description = HeightBand.LOWEST_HELP, min = "-100", max = "100")
    double cloudMinHeightMetres() default HeightBand.USUAL_LOWEST;

    @AttributeDefinition(description = HeightBand.HIGHEST_HELP, min = "-100", max = "100")
    double cloudMaxHeightMetres() default HeightBand.USUAL_HIGHEST;

    @AttributeDefinition(description = "Whether to publish the grid and the transform from the map to odometry.")
    boolean publish() default true;

    @AttributeDefinition(description = "The topic of the occupancy grid.")
    String mapTopic() default "/map";

    @AttributeDefinition(description = "The name of the map's frame.")
    String mapFrame() default "map";

    @AttributeDefinition(description = "The time between two grids.", min = "0.1", max = "3600")
    double mapPeriodSeconds() default 5;

    @AttributeDefinition(
            description = "The side of a published cell; doubled while the grid is too large to send.",
            min = "0.01",
            max = "1")
    double mapResolutionMetres() default 0.05;

    @AttributeDefinition(
            description = "Ends the recording once the robot has been out of reach this long; 0 keeps trying.",
            min = "0",
            max = "86400")
    double giveUpSeconds() default 0;
}
