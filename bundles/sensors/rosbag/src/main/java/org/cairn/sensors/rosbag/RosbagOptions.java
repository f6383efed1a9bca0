package org.cairn.sensors.rosbag;

import org.cairn.lib.ros.Choices;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Which of a bag's topics and frames to read. */
@ObjectClassDefinition(pid = "cairn.rosbag", name = "ROS bag")
public @interface RosbagOptions {
    @AttributeDefinition(description = "The scan topic, or several with commas between. auto prefers /scan.")
    String scanTopics() default Choices.AUTO;

    @AttributeDefinition(description = "An Odometry topic, or tf, or none. auto prefers /odom, and then tf.")
    String odometryTopic() default Choices.AUTO;

    @AttributeDefinition(description = "An Imu topic whose heading serves as the compass, or none.")
    String imuTopic() default Choices.AUTO;

    @AttributeDefinition(description = "The frame whose trajectory is estimated. auto is the one that odometry tracks.")
    String baseFrame() default Choices.AUTO;

    @AttributeDefinition(description = "The frame in tf that odometry is given in. auto looks for odom in the name.")
    String odometryFrame() default Choices.AUTO;
}
