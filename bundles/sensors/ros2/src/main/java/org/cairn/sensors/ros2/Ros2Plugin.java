package org.cairn.sensors.ros2;

import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.api.plugin.Source;
import org.cairn.lib.live.LiveSensor;
import org.cairn.lib.ros2.Nodes;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Offers the node of ROS 2. */
@Component
public final class Ros2Plugin implements SensorPlugin {
    private final Nodes nodes;

    @Activate
    public Ros2Plugin(@Reference Nodes nodes) {
        this.nodes = nodes;
    }

    @Override
    public String id() {
        return "ros2";
    }

    @Override
    public String description() {
        return "Maps a live ROS 2 robot, given as ros2:/ or ros2:/NAMESPACE, in place of slam_toolbox or AMCL.";
    }

    @Override
    public boolean recognises(Source source) {
        return LiveSensor.hasScheme(source, Nodes.SCHEME);
    }

    @Override
    public Sensor open(Context context) {
        return new Ros2Sensor(nodes, context.options(Ros2Options.class), context);
    }
}
