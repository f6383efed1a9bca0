package org.cairn.runtime.mapper.workers;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.Explorer;
import org.cairn.api.plugin.Filter;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Localizer;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.Places;
import org.cairn.api.plugin.Refiner;
import org.cairn.api.plugin.Worker;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.guard.Fitness;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.jspecify.annotations.Nullable;

/** Opens workers and lets them catch up, beside tracking, so that taking over costs next to nothing. */
final class Changeover {
    private static final Map<Role, Class<? extends Worker>> WORKERS = Map.of(
            Role.LOCALIZER,
            Localizer.class,
            Role.FRONTEND,
            Frontend.class,
            Role.PLACES,
            Places.class,
            Role.BACKEND,
            Backend.class,
            Role.REFINER,
            Refiner.class,
            Role.EXPLORER,
            Explorer.class);

    private static final int CATCH_UP_ROUNDS = 4;

    private final RunContext runContext;
    private final Map<Role, Choice> lineup;
    private final Supplier<MapView> latest;
    private final Map<Role, WorkerHandle<?>> opened = new ConcurrentHashMap<>();
    private final List<WorkerHandle<Filter>> openedFilters = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Optional<Refusal>> outcome;

    /** A plug-in declined to open; {@code starved} if that was for want of a matcher. */
    record Refusal(Role role, long serial, InputException reason, boolean starved) {}

    /**
     * Starts opening.
     *
     * @param roles those to open; a matcher is only tried
     * @param filters those to open
     * @param rehearsal a view from a few scans back on which to try a front-end first, or null
     */
    Changeover(
            RunContext runContext,
            Map<Role, Choice> lineup,
            Set<Role> roles,
            List<Choice> filters,
            Supplier<MapView> latest,
            @Nullable MapView rehearsal) {
        this.runContext = runContext;
        this.lineup = lineup;
        this.latest = latest;
        outcome = roles.isEmpty() && filters.isEmpty()
                ? CompletableFuture.completedFuture(Optional.empty())
                : runContext.watchdog().submit(() -> openFilters(filters).or(() -> openAll(roles, rehearsal)));
    }

    /** Fails with a {@link PluginFailure} if a newcomer does. */
    CompletableFuture<Optional<Refusal>> outcome() {
        return outcome;
    }

    Map<Role, WorkerHandle<?>> opened() {
        return opened;
    }

    List<WorkerHandle<Filter>> openedFilters() {
        return openedFilters;
    }

    void discard() {
        Future<?> unused = outcome.whenComplete((refusal, failure) -> {
            opened.values().forEach(WorkerHandle::retire);
            openedFilters.forEach(WorkerHandle::retire);
        });
    }

    private Optional<Refusal> openFilters(List<Choice> filters) {
        for (Choice choice : filters) {
            Installed plugin = Objects.requireNonNull(choice.plugin());
            WorkerContext context = new WorkerContext(runContext, plugin, choice.options(), lineup);
            try {
                WorkerHandle<Filter> handle =
                        new WorkerHandle<>(runContext, plugin, choice.options(), context, Filter.class);
                openedFilters.add(handle);
                MapView view = latest.get();
                handle.request(runContext.options().backgroundDeadlineSeconds(), filter -> {
                    filter.catchUp(view);
                    return view;
                });
            } catch (InputException e) {
                return Optional.of(new Refusal(Role.FILTERS, plugin.serial(), e, false));
            }
        }
        return Optional.empty();
    }

    private Optional<Refusal> openAll(Set<Role> roles, @Nullable MapView rehearsal) {
        for (Role role : roles) {
            Choice choice = Objects.requireNonNull(lineup.get(role));
            Installed plugin = Objects.requireNonNull(choice.plugin());
            WorkerContext context = new WorkerContext(runContext, plugin, choice.options(), lineup);
            try {
                if (role == Role.FRONTEND && rehearsal != null) {
                    rehearse(
                            new WorkerHandle<>(runContext, plugin, choice.options(), context, Frontend.class),
                            rehearsal);
                    context = new WorkerContext(runContext, plugin, choice.options(), lineup);
                }
                open(role, plugin, choice, context);
            } catch (InputException e) {
                return Optional.of(new Refusal(role, plugin.serial(), e, context.isStarved()));
            }
        }
        return Optional.empty();
    }

    private void open(Role role, Installed plugin, Choice choice, WorkerContext context) {
        if (role.kind() == Role.MATCHER) {
            new WorkerHandle<>(runContext, plugin, choice.options(), context, Matcher.class).retire();
            return;
        }
        WorkerHandle<?> handle = new WorkerHandle<>(
                runContext, plugin, choice.options(), context, Objects.requireNonNull(WORKERS.get(role)));
        opened.put(role, handle);
        MapView seen = MapView.EMPTY;
        for (int round = 0; round < CATCH_UP_ROUNDS && role != Role.REFINER; round++) {
            MapView before = seen;
            MapView view = latest.get();
            // A front-end is opened again once there is a scan to carry on from.
            if (round > 0 ? view.scanCount() == seen.scanCount() : role == Role.FRONTEND && view.scanCount() == 0) {
                return;
            }
            handle.request(runContext.options().backgroundDeadlineSeconds(), worker -> {
                if (role == Role.BACKEND) {
                    Fitness.requireFeatures(plugin, before, view);
                }
                worker.catchUp(view);
                return view;
            });
            seen = view;
        }
    }

    /** Tracks recent scans in a copy of the map. That loads and warms the code, which the first real scan would wait for. */
    private void rehearse(WorkerHandle<Frontend> handle, MapView start) {
        MapView end = latest.get();
        try {
            MapView copy = handle.request(runContext.options().backgroundDeadlineSeconds(), frontend -> {
                frontend.catchUp(start);
                return start;
            });
            int recording = start.recordings().size() - 1;
            while (copy.scanCount() < end.scanCount()
                    && end.scan(copy.scanCount()).recording() == recording) {
                MapView before = copy;
                Scan scan = end.scan(before.scanCount());
                copy = handle.call(
                        runContext.options().trackDeadlineSeconds(),
                        frontend -> before.append(
                                scan,
                                frontend.track(before, scan),
                                handle.plugin().id()));
            }
        } finally {
            handle.retire();
        }
    }
}
