package org.cairn.sensors.rosbag;

import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.HeightBand;
import org.cairn.lib.ros.Mounts;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Which of a bag's topics and frames to read. */
@ObjectClassDefinition(pid = "cairn.rosbag", name = "ROS bag")
public @interface RosbagOptions {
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
}
