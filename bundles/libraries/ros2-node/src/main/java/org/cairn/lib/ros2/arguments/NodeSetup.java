package org.cairn.lib.ros2.arguments;

import java.util.List;
import org.cairn.lib.ros.Message;

/**
 * What the arguments make of one node.
 *
 * @param enclave announced to other nodes, which list only those that have one
 * @param unused the parameters and flags that Cairn has no use for
 * @param foreignFiles the parameter files that say nothing about this node
 */
public record NodeSetup(
        Identity identity,
        Names names,
        Parameters parameters,
        String enclave,
        List<String> unused,
        List<String> foreignFiles) {
    public String mapFrame() {
        return Message.plain(parameters.text(Parameter.MAP_FRAME));
    }
}
