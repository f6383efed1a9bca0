package org.cairn.lib.ros2.arguments;

import java.util.Locale;

/** The node whose place Cairn takes. */
public enum Identity {
    SLAM_TOOLBOX,
    AMCL;

    public String nodeName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
