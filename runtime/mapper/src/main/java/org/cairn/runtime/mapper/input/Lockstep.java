package org.cairn.runtime.mapper.input;

import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.mapper.exploration.Exploration;
import org.cairn.runtime.mapper.workers.RunContext;

/** Keeps a simulated robot in step with its explorer, so that a run repeats, and ends a batch run that has explored. */
final class Lockstep {
    private final RunContext runContext;
    private final Inbox inbox;
    private final Exploration exploration;
    private final boolean paced;
    private volatile boolean steered;

    Lockstep(RunContext runContext, Inbox inbox, Exploration exploration, Setup setup) {
        this.runContext = runContext;
        this.inbox = inbox;
        this.exploration = exploration;
        paced = setup.rate() > 0;
        steered = setup.swaps().stream()
                .anyMatch(swap -> swap.role() == Role.EXPLORER && !swap.id().equals(Role.NONE));
    }

    /** Refuses a batch run in which an explorer would have nothing to drive. */
    void requireDrivable(SourceReader reader) {
        if (!runContext.isClocked() && isSteered() && !reader.canDrive()) {
            reader.close();
            throw new InputException(
                    reader.name(),
                    "it takes no goals, so there is nothing for an explorer to drive",
                    "Give sim:WORLD or ros2:/, or leave --explorer out.");
        }
    }

    /** Whether a source must not be read ahead. */
    boolean holds(SourceReader reader) {
        return reader.canDrive() && !reader.isLive() && isSteered();
    }

    /** Returns when a source that has just delivered a scan may be read again. */
    void afterScan(SourceThread thread) throws InterruptedException {
        boolean batch = !runContext.isClocked();
        if (holds(thread.sourceReader())) {
            inbox.awaitEmpty(thread::isStopped);
            // With no clock to slow it, a robot at rest would fill the map with scans.
            exploration.await(!batch && !paced, thread::isStopped);
            if (batch && exploration.isAtRest()) {
                if (exploration.isWanted() && !exploration.isFinished()) {
                    runContext.log().warn("exploration ends early, since the robot is not located or has no explorer");
                }
                thread.stop();
            }
        } else if (batch && exploration.isFinished()) {
            thread.stop();
        }
    }

    private boolean isSteered() {
        if (exploration.isWanted()) {
            steered = true;
        }
        return steered;
    }
}
