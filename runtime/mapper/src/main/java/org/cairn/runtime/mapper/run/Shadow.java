package org.cairn.runtime.mapper.run;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.mapper.input.Arrival;
import org.cairn.runtime.mapper.input.Inbox;
import org.cairn.runtime.mapper.pipeline.CurrentMap;
import org.cairn.runtime.mapper.pipeline.TrackingLoop;
import org.cairn.runtime.mapper.workers.ActiveWorkers;
import org.cairn.runtime.mapper.workers.Preferences;
import org.cairn.runtime.mapper.workers.RunContext;

/** A second pipeline on a copy of the map, the same as the active one but for one role. */
final class Shadow {
    private final Role role;
    private final String id;
    private final RunContext runContext;
    private final Inbox inbox;
    private final CurrentMap currentMap;
    private final TrackingLoop loop;
    private final int firstScan;

    /** Copies the map; call it between two scans. */
    Shadow(RunContext active, CurrentMap map, ActiveWorkers workers, Role role, String id) {
        this.role = role;
        this.id = id;
        Map<Role, String> roles = new EnumMap<>(Role.class);
        workers.status().forEach((each, filled) -> roles.put(each, each == Role.REFINER ? Role.NONE : filled.active()));
        roles.remove(Role.EXPLORER);
        roles.put(role, id);
        Preferences preferences = new Preferences(roles, active.preferences().options());
        runContext = new RunContext(active.registry(), active.watchdog(), preferences, active.seed(), true);
        inbox = new Inbox(runContext);
        currentMap = map.fork(runContext);
        loop = new TrackingLoop(runContext, inbox, currentMap, false);
        // A refiner works on what is there, where the other roles work on what is to come.
        firstScan = role == Role.REFINER ? 0 : currentMap.view().scanCount();
    }

    /** Opens the workers, or throws why one cannot work. Scans that come meanwhile wait. */
    void start() {
        loop.start(List.of());
        loop.tell(pipeline -> pipeline.supervisor().attend(true));
        if (role == Role.REFINER) {
            loop.finish();
        }
    }

    /** Takes a scan that the active pipeline has tracked. It never blocks. */
    void follow(Arrival arrival) {
        if (loop.ended().isDone() || role == Role.REFINER) {
            return;
        }
        if (!runContext.log().quarantines().isEmpty()) {
            Status.Quarantine failure = runContext.log().quarantines().get(0);
            loop.abort(new InputException(
                    failure.plugin(), "it stopped in shadow: " + failure.reason(), "Try another plug-in."));
        } else if (inbox.waiting() >= runContext.options().bufferScans()) {
            loop.abort(new IllegalStateException("it fell " + inbox.waiting() + " scans behind"));
        } else {
            inbox.add(arrival);
        }
    }

    boolean tries(Role otherRole, String otherId) {
        return role == otherRole && id.equals(otherId);
    }

    MapView view() {
        return currentMap.published();
    }

    void pluginsChanged() {
        loop.pipeline().supervisor().pluginsChanged();
    }

    void end() {
        loop.abort(TrackingLoop.over());
    }

    Status.ShadowStatus status(MapView active) {
        MapView own = view();
        int scans = Math.max(0, Math.min(own.scanCount(), active.scanCount()) - firstScan);
        double distance = 0;
        double squares = 0;
        for (int scan = firstScan; scan < firstScan + scans; scan++) {
            distance = own.scanPose(scan).distanceTo(active.scanPose(scan));
            squares += distance * distance;
        }
        Status.RoleStatus candidate = Objects.requireNonNull(
                loop.pipeline().supervisor().workers().status().get(role));
        return new Status.ShadowStatus(
                role,
                id,
                state(candidate),
                scans,
                own.chi2(),
                candidate.millisPerScan(),
                distance,
                Math.sqrt(squares / Math.max(1, scans)));
    }

    private String state(Status.RoleStatus candidate) {
        for (Status.Quarantine failure : runContext.log().quarantines()) {
            return failure.plugin() + " stopped: " + failure.reason();
        }
        if (loop.ended().isDone()) {
            return loop.ended()
                    .handle((finished, fault) -> fault == null ? "finished" : "stopped: " + fault.getMessage())
                    .join();
        }
        return candidate.health().equals("missing") ? "waiting: " + candidate.state() : "running";
    }
}
