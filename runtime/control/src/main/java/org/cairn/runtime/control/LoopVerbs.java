package org.cairn.runtime.control;

import java.util.Map;
import org.cairn.api.plugin.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code cairn ctl loops}. */
@Command(name = "loops", description = "Lists the loop closures, or disables, enables or adds one.")
final class LoopVerbs implements Runnable {
    @ParentCommand
    private CtlCommand ctl;

    @Override
    public void run() {
        ctl.print(Readout.loops(ctl.client().call("GET", "loops")));
    }

    @Command(description = "Keeps a closure out of the estimate.")
    void disable(@Parameters(paramLabel = "ID") int id) {
        ctl.tell("PUT", "loops/" + id, Map.of("enabled", false));
    }

    @Command(description = "Takes a closure back into the estimate.")
    void enable(@Parameters(paramLabel = "ID") int id) {
        ctl.tell("PUT", "loops/" + id, Map.of("enabled", true));
    }

    @Command(description = "Closes a loop between two keyframes.")
    void add(
            @Parameters(paramLabel = "FROM") int from,
            @Parameters(paramLabel = "TO") int to,
            @Parameters(
                            arity = "0..3",
                            paramLabel = "X Y THETA",
                            hideParamSyntax = true,
                            description = "TO as seen from FROM. Without it, the loop matcher looks for it.")
                    double @Nullable [] pose) {
        if (pose == null) {
            ctl.tell("POST", "loops", Map.of("from", from, "to", to));
        } else if (pose.length == 3) {
            Map<String, Double> seen = CtlCommand.poseObject(pose[0], pose[1], pose[2]);
            ctl.tell("POST", "loops", Map.of("from", from, "to", to, "pose", seen));
        } else {
            throw new InputException("loops add", "the pose is incomplete", "Give X, Y and THETA, or none of them.");
        }
    }
}
