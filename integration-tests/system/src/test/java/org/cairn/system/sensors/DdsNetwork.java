package org.cairn.system.sensors;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cairn.api.sensor.Sweep;
import org.cairn.testing.DdsPeer;
import org.cairn.testing.DdsRobot;
import org.cairn.testing.DdsRobot.Link;
import org.cairn.testing.DdsVendor;
import org.cairn.testing.Running;

/** A ROS 2 robot on a real DDS. */
final class DdsNetwork implements RosNetwork {
    private final int domain;
    private final DdsRobot robot;

    DdsNetwork(DdsVendor vendor, int domain) throws IOException {
        this.domain = domain;
        robot = new DdsRobot(vendor, domain, "");
    }

    @Override
    public Running startCairn(Path out) {
        return DdsPeer.cairnIn(domain)
                .withJavaOptions("-XX:TieredStopAtLevel=1")
                .start("map", "ros2:/", "--out", out);
    }

    @Override
    public void scan(double stamp, Sweep sweep) {
        robot.scan("/scan", stamp, sweep);
    }

    @Override
    public void odometry(Link link) {
        robot.odometry(link);
    }

    @Override
    public void tf(Link link) {
        robot.tf(link);
    }

    @Override
    public void staticTf(List<Link> links) {
        robot.staticTf(links);
    }

    @Override
    public List<Link> heard() {
        return robot.heard();
    }

    @Override
    public void close() {
        robot.close();
    }
}
