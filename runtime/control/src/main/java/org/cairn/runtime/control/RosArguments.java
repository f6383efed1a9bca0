package org.cairn.runtime.control;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The service that makes a run into the node which ROS 2's arguments describe. */
public interface RosArguments {
    /**
     * Returns the request with what the parameters add to it. Cairn's own flags take precedence.
     *
     * @param words those after {@code --ros-args}
     * @param localize the value of {@code --localize}, which is a file or a topic such as ros2:/map
     */
    Host.Request apply(Host.Request request, List<String> words, @Nullable String localize);
}
