package org.cairn.runtime.mapper.workers;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.Explorer;
import org.cairn.api.plugin.Filter;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Localizer;
import org.cairn.api.plugin.Places;
import org.cairn.api.plugin.Refiner;
import org.cairn.api.plugin.Worker;
import org.cairn.runtime.mapper.Provenance;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.jspecify.annotations.Nullable;

/** The workers in service. The tracking thread changes it; any thread may ask for its status. */
public final class ActiveWorkers {
    private final RunContext runContext;
    private final Map<Role, WorkerHandle<?>> handles = new ConcurrentHashMap<>();
    private final Map<Role, Served> lastServed = new EnumMap<>(Role.class);
    private volatile Candidates.Selection selection = new Candidates.Selection(Map.of(), List.of(), Map.of());
    private final ActiveFilters filters = new ActiveFilters();

    /** A past choice, without a hold on its classes. */
    record Served(String id, long serial, Map<String, String> options) {
        static Served of(Choice choice) {
            Installed plugin = choice.plugin();
            return new Served(choice.id(), plugin == null ? 0 : plugin.serial(), choice.options());
        }
    }

    ActiveWorkers(RunContext runContext) {
        this.runContext = runContext;
    }

    public List<WorkerHandle<Filter>> filters() {
        return filters.handles();
    }

    /** Whether a filter that can serve is still being opened. */
    public boolean lacksFilters() {
        return filters.handles().size() < selection.filters().size();
    }

    public @Nullable WorkerHandle<Frontend> frontend() {
        return handle(Role.FRONTEND);
    }

    public @Nullable WorkerHandle<Localizer> localizer() {
        return handle(Role.LOCALIZER);
    }

    public @Nullable WorkerHandle<Places> places() {
        return handle(Role.PLACES);
    }

    public @Nullable WorkerHandle<Backend> backend() {
        return handle(Role.BACKEND);
    }

    public @Nullable WorkerHandle<Refiner> refiner() {
        return handle(Role.REFINER);
    }

    public @Nullable WorkerHandle<Explorer> explorer() {
        return handle(Role.EXPLORER);
    }

    /** What fills each role; a role whose plug-in is missing is left out. */
    public Map<Role, Choice> lineup() {
        return selection.lineup();
    }

    public boolean isEmptyOnPurpose(Role role) {
        return Choice.NONE.equals(lineup().get(role));
    }

    /** Why a role is not filled as the user chose. */
    public Optional<InputException> obstacle(Role role) {
        return Optional.ofNullable(selection.obstacles().get(role));
    }

    /** The plug-ins in service, as a map file records them. */
    public List<Provenance> provenance(int firstScan) {
        List<Provenance> serving = new ArrayList<>();
        lineup().forEach((role, choice) ->
                serving.add(new Provenance(firstScan, role.id(), choice.id(), choice.version(), choice.options())));
        // An explorer makes nothing of the map, and must not come back with it.
        serving.removeIf(each -> each.role().equals(Role.EXPLORER.id()));
        Map<String, String> options = new TreeMap<>();
        selection
                .filters()
                .forEach(filter ->
                        filter.options().forEach((name, value) -> options.put(filter.id() + "." + name, value)));
        serving.add(new Provenance(
                firstScan, Role.FILTERS.id(), filters.ids(), filtersStatus().version(), options));
        return serving;
    }

    public Map<Role, Status.RoleStatus> status() {
        Map<Role, Status.RoleStatus> roles = new EnumMap<>(Role.class);
        roles.put(Role.FILTERS, filtersStatus());
        for (Role role : EnumSet.range(Role.MATCHER, Role.EXPLORER)) {
            Choice choice = lineup().get(role);
            WorkerHandle<?> handle = handles.get(role);
            String chosen = runContext.preferences().chosen(role);
            String health = choice == null ? "missing" : choice.id().equals(chosen) ? "ok" : "fallback";
            String state = obstacle(role)
                    .map(Throwable::getMessage)
                    .orElse(handle == null ? "" : handle.context().state());
            double millis = handles.values().stream()
                    .filter(user -> role.kind() == Role.MATCHER || user.equals(handle))
                    .mapToDouble(user -> user.millisPerScan(role))
                    .sum();
            Choice shown = choice == null ? Choice.NONE : choice;
            roles.put(role, new Status.RoleStatus(chosen, shown.id(), shown.version(), health, state, millis));
        }
        return roles;
    }

    private Status.RoleStatus filtersStatus() {
        return filters.status(
                runContext.preferences().chosen(Role.FILTERS),
                obstacle(Role.FILTERS).map(Throwable::getMessage));
    }

    /** The id of what fills a role; for the filters, of each. */
    String idOf(Role role) {
        return role == Role.FILTERS
                ? filters.ids()
                : lineup().getOrDefault(role, Choice.NONE).id();
    }

    String versionOf(Role role) {
        return role == Role.FILTERS
                ? filtersStatus().version()
                : lineup().getOrDefault(role, Choice.NONE).version();
    }

    List<Choice> lackingFilters(Candidates.Selection next) {
        return filters.lacking(next.filters(), next.lineup());
    }

    /** The roles for which a line-up needs a worker opened, or a matcher tried. */
    Set<Role> lacking(Map<Role, Choice> lineup) {
        Set<Role> roles = EnumSet.noneOf(Role.class);
        lineup.forEach((role, choice) -> {
            WorkerHandle<?> handle = handles.get(role);
            boolean there = role.kind() == Role.MATCHER
                    ? choice.equals(lineup().get(role))
                    : handle != null && handle.serves(role, lineup);
            if (choice.plugin() != null && !there) {
                roles.add(role);
            }
        });
        return roles;
    }

    /** Switches to the selection, and tells {@code swapped} of each role that changed hands, and from whom. */
    void install(Candidates.Selection next, Changeover changeover, BiConsumer<Role, String> swapped) {
        filters.install(next, changeover.openedFilters(), from -> swapped.accept(Role.FILTERS, from));
        changeover.opened().forEach((role, handle) -> {
            vacate(role);
            handles.put(role, handle);
        });
        selection = next;
        handles.forEach((role, handle) -> handle.context().follow(next.lineup()));
        vacateUnless(next.lineup());
        next.lineup().forEach((role, choice) -> {
            Served now = Served.of(choice);
            Served before = lastServed.put(role, now);
            if (before != null && !before.equals(now)) {
                swapped.accept(role, before.id());
            }
        });
    }

    /** Takes out of service the plug-ins that are gone or quarantined, and the workers that use them. */
    void dismissUnfit() {
        Map<Role, Choice> fit = new EnumMap<>(Role.class);
        lineup().forEach((role, choice) -> {
            if (isFit(choice)) {
                fit.put(role, choice);
            }
        });
        selection = new Candidates.Selection(
                fit, selection.filters().stream().filter(this::isFit).toList(), selection.obstacles());
        vacateUnless(fit);
        filters.retireIf(handle -> !isFit(handle.choice()) || !handle.context().fits(fit));
    }

    private boolean isFit(Choice choice) {
        Installed plugin = choice.plugin();
        return plugin == null || !(plugin.isWithdrawn() || runContext.log().isQuarantined(plugin));
    }

    /** Closes the workers. Their figures stay readable. */
    void close() {
        handles.values().forEach(WorkerHandle::retire);
        filters.handles().forEach(WorkerHandle::retire);
    }

    void vacate(Role role) {
        if (role == Role.FILTERS) {
            filters.retireIf(handle -> true);
        }
        WorkerHandle<?> handle = handles.remove(role);
        if (handle != null) {
            handle.retire();
        }
    }

    private void vacateUnless(Map<Role, Choice> lineup) {
        handles.forEach((role, handle) -> {
            if (!handle.serves(role, lineup)) {
                vacate(role);
            }
        });
    }

    @SuppressWarnings("unchecked") // Changeover.WORKERS ties each role to its worker's type.
    private <W extends Worker> @Nullable WorkerHandle<W> handle(Role role) {
        return (WorkerHandle<W>) handles.get(role);
    }
}
