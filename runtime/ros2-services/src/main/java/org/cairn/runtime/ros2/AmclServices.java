package org.cairn.runtime.ros2;

import java.util.function.Consumer;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.ros.Fields;
import org.cairn.lib.ros2.Cdr;
import org.cairn.lib.ros2.MapperNode;

/** AMCL's services. Their responses are empty, so a refusal is told only to the user. */
record AmclServices(MapperNode mapper, Steering steering, PosePublisher poses) {
    void offer() {
        serve("reinitialize_global_localization", "std_srvs/Empty", request -> steering.forgetPose());
        serve("set_initial_pose", "nav2_msgs/SetInitialPose", steering::setPose);
        // Every scan is used, whether the robot moves or not, so what is left to do is to tell the pose again.
        serve("request_nomotion_update", "std_srvs/Empty", request -> poses.repeat());
    }

    private void serve(String name, String type, Consumer<Fields> handler) {
        mapper.node().serveInTurn(name, type, request -> {
            try {
                handler.accept(request);
            } catch (InputException refusal) {
                steering.control().warn(name + ": " + refusal.getMessage());
            }
            return Cdr.empty();
        });
    }
}
