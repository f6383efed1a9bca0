package org.cairn.runtime.mapper.workers;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cairn.api.plugin.Filter;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Status;
import org.jspecify.annotations.Nullable;

/** The filters in service, in their order. The tracking thread changes them; any thread may ask for their status. */
final class ActiveFilters {
    private volatile List<WorkerHandle<Filter>> handles = List.of();
    private @Nullable List<ActiveWorkers.Served> lastServed;

    List<WorkerHandle<Filter>> handles() {
        return handles;
    }

    /** Those of a chain that have no worker yet. The others keep theirs, and with it what they have learnt. */
    List<Choice> lacking(List<Choice> chain, Map<Role, Choice> lineup) {
        return chain.stream()
                .filter(choice -> find(handles, choice, lineup).isEmpty())
                .toList();
    }

    /** Switches to the selection's chain, and tells {@code swapped} of the ids before if it is another. */
    void install(Candidates.Selection next, List<WorkerHandle<Filter>> opened, Consumer<String> swapped) {
        List<WorkerHandle<Filter>> available =
                Stream.concat(opened.stream(), handles.stream()).toList();
        handles = next.filters().stream()
                .flatMap(choice -> find(available, choice, next.lineup()).stream())
                .toList();
        available.stream().filter(handle -> !handles.contains(handle)).forEach(WorkerHandle::retire);
        handles.forEach(handle -> handle.context().follow(next.lineup()));
        List<ActiveWorkers.Served> before = lastServed;
        lastServed = next.filters().stream().map(ActiveWorkers.Served::of).toList();
        if (before != null && !before.equals(lastServed)) {
            swapped.accept(joined(before.stream().map(ActiveWorkers.Served::id)));
        }
    }

    void retireIf(Predicate<WorkerHandle<Filter>> unwanted) {
        handles.stream().filter(unwanted).forEach(WorkerHandle::retire);
        handles = handles.stream().filter(unwanted.negate()).toList();
    }

    /** The chain as a user would choose it. */
    String ids() {
        return joined(handles.stream().map(handle -> handle.plugin().id()));
    }

    Status.RoleStatus status(String chosen, Optional<String> obstacle) {
        List<WorkerHandle<Filter>> now = handles;
        String states = now.stream()
                .filter(handle -> !handle.context().state().isEmpty())
                .map(handle -> handle.plugin().id() + ": " + handle.context().state())
                .collect(Collectors.joining("; "));
        return new Status.RoleStatus(
                chosen,
                ids(),
                now.stream().map(handle -> handle.choice().version()).distinct().collect(Collectors.joining(",")),
                ids().equals(chosen) ? "ok" : now.isEmpty() ? "missing" : "fallback",
                obstacle.orElse(states),
                now.stream()
                        .mapToDouble(handle -> handle.millisPerScan(Role.FILTERS))
                        .sum());
    }

    private static Optional<WorkerHandle<Filter>> find(
            List<WorkerHandle<Filter>> handles, Choice choice, Map<Role, Choice> lineup) {
        return handles.stream()
                .filter(handle ->
                        handle.choice().equals(choice) && handle.context().fits(lineup))
                .findFirst();
    }

    private static String joined(Stream<String> ids) {
        return ids.reduce((first, second) -> first + "," + second).orElse(Role.NONE);
    }
}
