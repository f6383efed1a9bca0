package org.cairn.sensors.ros2;

import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.HeightBand;
import org.cairn.lib.ros.Mounts;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Which of a robot's topics and frames to read. What is left at auto goes by the parameters of ROS 2. */
@ObjectClassDefinition(pid = "cairn.ros2", name = "ros2")
public @interface Ros2Options {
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

    @AttributeDefinition(
            description = "The only folder in which services read and write maps. A relative one is in the home.")
    String mapFolder() default "maps";

    @AttributeDefinition(
            description = "Ends the recording once no scan has come for this long; 0 keeps waiting.",
            min = "0",
            max = "86400")
    double giveUpSeconds() default 0;
}
