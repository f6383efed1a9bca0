package org.cairn.runtime.mapper.exploration;

import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Progress;
import org.jspecify.annotations.Nullable;

/** What an explorer's goals are given to. */
public interface Robot {
    /** A shadow's, which goes nowhere. */
    Robot STILL = new Robot() {
        @Override
        public boolean canDrive() {
            return true;
        }

        @Override
        public Progress drive(MapView view, @Nullable Pose goal) {
            return goal == null ? Progress.NO_GOAL : Progress.UNDER_WAY;
        }
    };

    boolean canDrive();

    /** As {@link org.cairn.api.plugin.Sensor#drive}. */
    Progress drive(MapView view, @Nullable Pose goal);
}
