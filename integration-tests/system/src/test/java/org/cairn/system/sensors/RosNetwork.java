package org.cairn.system.sensors;

import java.nio.file.Path;
import java.util.List;
import org.cairn.api.sensor.Sweep;
import org.cairn.testing.DdsRobot.Link;
import org.cairn.testing.Running;

/** The robot's side of ROS, over any transport. */
interface RosNetwork extends AutoCloseable {

    /** Starts {@code cairn map} on this robot. */
    Running startCairn(Path out) throws Exception;

    /** Publishes, on a topic that exists from its first message. */
    void scan(double stamp, Sweep sweep);

    void odometry(Link link);

    void tf(Link link);

    /** Before Cairn starts. */
    void staticTf(List<Link> links);

    /** What others have published on tf since the last call. */
    List<Link> heard();
}
