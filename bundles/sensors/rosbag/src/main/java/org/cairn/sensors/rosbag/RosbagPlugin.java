package org.cairn.sensors.rosbag;

import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.osgi.service.component.annotations.Component;

/** Offers the bag reader. */
@Component
public final class RosbagPlugin implements SensorPlugin {
    @Override
    public String id() {
        return "rosbag";
    }

    @Override
    public String description() {
        return "Reads ROS 1 bags, and ROS 2 bags in SQLite or MCAP: scans, clouds, odometry, tf and IMU headings.";
    }

    @Override
    public boolean recognises(Source source) {
        return BagFiles.isBag(source);
    }

    @Override
    public Sensor open(Context context) {
        return new RosbagSensor(context);
    }
}
