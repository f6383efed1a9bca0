package org.cairn.runtime.mapper.workers;

import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Need;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the right workers open. Whatever happens (a request, a bundle that comes or goes, a failure), the answer is
 * the same: select a line-up, open what it lacks beside tracking, and switch between two scans.
 *
 * <p>It belongs to the tracking thread, except where a method says otherwise.
 */
public final class WorkerSupervisor {
    private final RunContext runContext;
    private final Host host;
    private final Candidates candidates;
    private final ActiveWorkers workers;
    private final Queue<Request> requests = new ArrayDeque<>();
    private final AtomicBoolean pluginsChanged = new AtomicBoolean();
    private final Set<Role> outdated = EnumSet.noneOf(Role.class);
    private final Map<Role, String> servedVersions = new EnumMap<>(Role.class);
    private @Nullable Attempt attempt;
    private boolean unsettled = true;
    private boolean started;
    private long stalledSinceNanos;

    /** The pipeline that the workers serve. */
    public interface Host {
        /** Any thread may ask. */
        MapView view();

        /** A view from a few scans back, if a new front-end should be tried on those scans first. */
        @Nullable
        MapView rehearsal();

        /** Has {@link #attend} called soon; from any thread. */
        void wake();

        void workersChanged();
    }

    private record Attempt(
            @Nullable Request request, Preferences preferences, Candidates.Selection selection, Changeover changeover) {
        Optional<Takeover> takeover() {
            return Optional.ofNullable(request).map(Request::takeover);
        }
    }

    /** {@code fallsBack} is false for a shadow, which must not pass another's results off as the candidate's. */
    public WorkerSupervisor(RunContext runContext, Host host, boolean fallsBack) {
        this.runContext = runContext;
        this.host = host;
        candidates = new Candidates(runContext, fallsBack);
        workers = new ActiveWorkers(runContext);
    }

    public ActiveWorkers workers() {
        return workers;
    }

    /** Thread-safe. */
    public Optional<InputException> obstacle(Role role, String id) {
        return candidates.obstacle(role, id);
    }

    /** Thread-safe. */
    public void pluginsChanged() {
        pluginsChanged.set(true);
        host.wake();
    }

    /** What the input offers to plug-ins. Thread-safe. */
    public Set<Need> offered() {
        return candidates.offered();
    }

    public void request(Request request) {
        requests.add(request);
    }

    /** Notes what the input offers to plug-ins. */
    public void offer(Set<Need> needs) {
        unsettled |= candidates.offer(needs);
    }

    public void quarantine(PluginFailure failure) {
        runContext.log().quarantine(failure);
        dismissUnfit();
    }

    /** Has the workers of these roles opened anew, because the map is no longer the one that they know. */
    public void reopen(Set<Role> roles) {
        roles.forEach(workers::vacate);
        outdated.addAll(roles);
        candidates.forgetRefusals(roles);
        unsettled = true;
    }

    /** Whether nothing is being opened or waits to be. */
    public boolean isSettled() {
        return attempt == null && !unsettled && requests.isEmpty();
    }

    /** Does what can be done now or, if {@code patiently}, waits until all is settled. */
    public void attend(boolean patiently) {
        if (pluginsChanged.getAndSet(false)) {
            candidates.forgetRefusals(Role.ALGORITHMS);
            dismissUnfit();
        }
        long start = System.nanoTime();
        while (!isSettled()) {
            Attempt current = attempt;
            if (current == null) {
                begin(requests.poll());
            } else if (patiently
                    || (current.changeover().outcome().isDone()
                            && current.takeover().map(Takeover::isReady).orElse(true))) {
                attempt = null;
                conclude(current, stalledSinceNanos == 0 ? start : stalledSinceNanos);
            } else {
                return;
            }
        }
    }

    /** Releases all workers, and fails the requests that wait. */
    public void close(RuntimeException reason) {
        if (attempt != null) {
            attempt.changeover().discard();
            Optional.ofNullable(attempt.request()).ifPresent(requests::add);
        }
        requests.forEach(request -> request.done().completeExceptionally(reason));
        workers.close();
    }

    private void dismissUnfit() {
        boolean couldTrack = workers.frontend() != null;
        workers.dismissUnfit();
        if (couldTrack && workers.frontend() == null) {
            stalledSinceNanos = System.nanoTime();
        }
        unsettled = true;
    }

    private void begin(@Nullable Request request) {
        Takeover takeover = request == null ? null : request.takeover();
        if (takeover != null) {
            takeover.prepare();
            candidates.forgetRefusals(Role.ALGORITHMS);
        }
        Preferences preferences =
                request == null ? runContext.preferences() : request.change().apply(runContext.preferences());
        List<Role> demanded = Role.ALGORITHMS.stream()
                .filter(role -> request != null
                        && role.idsIn(preferences.chosen(role)).stream().anyMatch(request.subject()))
                .toList();
        demanded.forEach(role ->
                runContext.registry().named(role, preferences.chosen(role)).forEach(runContext.log()::pardon));
        candidates.forgetRefusals(demanded);
        Candidates.Selection selection = candidates.select(preferences);
        unsettled = request != null;
        for (Role role : demanded) {
            if (request != null && selection.obstacles().containsKey(role)) {
                request.done().completeExceptionally(selection.obstacles().get(role));
                return;
            }
        }
        if (!started || !runContext.isClocked()) {
            requireChoices(preferences, selection);
        }
        outdated.clear();
        unsettled = false;
        Set<Role> lacking = workers.lacking(selection.lineup());
        if (takeover != null) {
            Role.WITH_WORKERS.stream()
                    .filter(role ->
                            selection.lineup().getOrDefault(role, Choice.NONE).plugin() != null)
                    .forEach(lacking::add);
        }
        Changeover changeover = new Changeover(
                runContext,
                selection.lineup(),
                lacking,
                workers.lackingFilters(selection),
                takeover == null ? host::view : takeover::view,
                workers.frontend() == null || takeover != null ? null : host.rehearsal());
        attempt = new Attempt(request, preferences, selection, changeover);
        Future<?> unused = changeover.outcome().whenComplete((refusal, failure) -> host.wake());
    }

    /** At the start, and all through a batch run, only a quarantine or a removal excuses ignoring a choice. */
    private void requireChoices(Preferences preferences, Candidates.Selection selection) {
        selection.obstacles().forEach((role, obstacle) -> {
            List<Installed> versions = runContext.registry().named(role, preferences.chosen(role));
            boolean uninstalled = started
                    && role.idsIn(preferences.chosen(role)).stream()
                            .anyMatch(id ->
                                    runContext.registry().versions(role, id).isEmpty());
            if (preferences.insistsOn(role)
                    && !uninstalled
                    && versions.stream().noneMatch(runContext.log()::isQuarantined)) {
                throw obstacle;
            }
        });
    }

    private void conclude(Attempt ended, long pauseStartNanos) {
        RuntimeException objection = objection(ended);
        Request request = ended.request();
        if (objection == null) {
            install(ended, pauseStartNanos);
        } else {
            ended.changeover().discard();
            unsettled = true;
        }
        if (request != null && objection == null) {
            // What was refused before may work in the new company.
            candidates.forgetRefusals(Role.ALGORITHMS);
            unsettled |= !ended.selection().obstacles().isEmpty();
            request.done().complete(null);
        } else if (request != null) {
            request.done().completeExceptionally(objection);
        }
    }

    private @Nullable InputException objection(Attempt ended) {
        try {
            Changeover.Refusal refusal =
                    Watchdog.await(ended.changeover().outcome()).orElse(null);
            if (refusal == null) {
                ended.takeover().ifPresent(Takeover::adopt);
                return null;
            }
            if (ended.request() == null) {
                candidates.refused(refusal);
            }
            return refusal.reason();
        } catch (InputException overtaken) {
            return overtaken;
        } catch (PluginFailure failure) {
            quarantine(failure);
            return new InputException(
                    failure.plugin().id(), "it is quarantined: " + failure.reason(), "Nothing was changed.");
        }
    }

    private void install(Attempt ended, long pauseStartNanos) {
        Map<Role, Choice> lineup = ended.selection().lineup();
        ended.selection().obstacles().forEach((role, obstacle) -> {
            // A localiser is not missed where there is nothing to localise in.
            boolean missed = role != Role.LOCALIZER || host.view().floorPlan().isPresent();
            if (missed
                    && !workers.obstacle(role)
                            .map(Throwable::getMessage)
                            .equals(Optional.ofNullable(obstacle.getMessage()))) {
                runContext.log().warn(role, obstacle.getMessage() + " " + consequence(role, lineup.get(role)));
            }
        });
        if (runContext.isClocked()) {
            Role.ALGORITHMS.stream()
                    .filter(role -> !ended.selection().obstacles().containsKey(role))
                    .forEach(runContext.log()::resolve);
        }
        runContext.adopt(ended.preferences());

        workers.install(
                ended.selection(),
                ended.changeover(),
                (role, from) -> runContext
                        .log()
                        .swapped(
                                role,
                                from,
                                servedVersions.getOrDefault(role, ""),
                                workers.idOf(role),
                                workers.versionOf(role),
                                (System.nanoTime() - pauseStartNanos) / 1e6));
        lineup.forEach((role, choice) -> candidates.served(role, choice.id()));
        Role.ALGORITHMS.stream()
                .filter(role -> role == Role.FILTERS || lineup.containsKey(role))
                .forEach(role -> servedVersions.put(role, workers.versionOf(role)));
        // The world may have moved on while the workers were opening.
        outdated.forEach(workers::vacate);
        workers.dismissUnfit();
        unsettled |= !workers.lacking(lineup).isEmpty() || workers.lacksFilters();
        if (workers.frontend() != null) {
            stalledSinceNanos = 0;
        }
        started = true;
        host.workersChanged();
    }

    private static String consequence(Role role, @Nullable Choice standIn) {
        if (role == Role.FILTERS) {
            return "Meanwhile scans go without that filter.";
        }
        if (standIn != null) {
            return "Meanwhile the " + role.id() + " is " + standIn.id() + ".";
        }
        return role == Role.FRONTEND
                ? "Scans wait until there is a frontend."
                : "There is no " + role.id() + " meanwhile.";
    }
}
