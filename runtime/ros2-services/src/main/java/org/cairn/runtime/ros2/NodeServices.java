package org.cairn.runtime.ros2;

import org.cairn.lib.ros2.MapperNode;
import org.cairn.lib.ros2.Nodes;
import org.cairn.lib.ros2.arguments.Identity;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.server.LiveContainer;
import org.cairn.runtime.server.MapControl;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Gives each node its services while a container maps. None of them installs or runs code. */
@Component(service = {})
public final class NodeServices {
    private final Nodes nodes;

    @Activate
    public NodeServices(@Reference Nodes nodes, @Reference LiveContainer container) {
        this.nodes = nodes;
        nodes.extend(node -> attach(node, container));
    }

    @Deactivate
    void deactivate() {
        nodes.extend(node -> () -> {});
    }

    private static Runnable attach(MapperNode mapper, LiveContainer container) {
        Run run = container.run();
        MapControl control = container.control();
        mapper.map().takeFrom(() -> run.map().view());
        Steering steering = new Steering(mapper, run, control);
        PosePublisher poses = new PosePublisher(mapper, run);
        Diagnostics diagnostics = new Diagnostics(mapper, run, container.quality());
        mapper.node().hearInTurn(mapper.setup().names().resolve("initialpose"), PosePublisher.TYPE, steering::setPose);
        mapper.onClockJump(steering::forgetPose);
        if (mapper.setup().identity() == Identity.AMCL) {
            new AmclServices(mapper, steering, poses).offer();
        } else {
            new SlamToolboxServices(mapper, run, control, steering).offer();
        }
        if (mapper.map().isFromServer()) {
            new MapSubscriber(mapper, run, steering).subscribe();
        }
        return () -> {
            poses.close();
            diagnostics.close();
        };
    }
}
