package org.cairn.runtime.ros2;

import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.ros.Fields;
import org.cairn.lib.ros.Transform;
import org.cairn.lib.ros2.MapperNode;
import org.cairn.lib.text.Failures;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.server.MapControl;
import org.jspecify.annotations.Nullable;

/** Changes the map or the robot's place in it. The transform is withheld until a scan has been mapped since. */
record Steering(MapperNode mapper, Run run, MapControl control) {
    /** Takes a PoseWithCovarianceStamped. */
    void setPose(Fields message) {
        message.stamp();
        String frame = message.frame();
        Transform pose = message.pose();
        if (!frame.isEmpty() && !frame.equals(mapper.setup().mapFrame())) {
            throw new InputException(
                    "the pose",
                    "it is in the frame " + Failures.quote(frame),
                    "Give it in " + Failures.quote(mapper.setup().mapFrame())
                            + ", as RViz does with that as its fixed frame.");
        }
        if (!pose.isFinite()) {
            throw new InputException(
                    "the pose", "it is not finite, or its quaternion is zero", "Give a rotation, such as w = 1.");
        }
        control.inform(control.setPose(pose.planar()));
    }

    void forgetPose() {
        run.forgetPose();
        mapper.withdrawTransform();
    }

    void replaceMap(SavedMap map, Mode mode, @Nullable Pose pose) {
        control.replaceMap(map, mode, pose);
        mapper.withdrawTransform();
        mapper.map().replaced();
    }
}
