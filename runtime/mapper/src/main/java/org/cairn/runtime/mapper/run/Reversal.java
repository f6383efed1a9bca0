package org.cairn.runtime.mapper.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.plugin.InputException;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.Checkpoint;
import org.cairn.runtime.mapper.HistoryStep;
import org.cairn.runtime.mapper.HistoryStep.Kind;
import org.cairn.runtime.mapper.Lineup;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Provenance;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.catalogue.Registry;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.cairn.runtime.mapper.pipeline.CurrentMap;
import org.cairn.runtime.mapper.pipeline.History;
import org.cairn.runtime.mapper.workers.Preferences;
import org.cairn.runtime.mapper.workers.RunContext;

/**
 * What taking back one step involves.
 *
 * @param step the step
 * @param now what serves
 * @param revision that of the history when this was decided
 * @param firstRemoved the first of the scans that are removed, or -1
 * @param endRemoved the first after them
 */
record Reversal(HistoryStep step, Lineup now, int revision, int firstRemoved, int endRemoved) {
    static final String TAKEN_BACK = "its upgrade was undone";

    /** The recogniser works some keyframes behind, so it looks at those again that have no closure yet. */
    private static final int KEYFRAMES_BEHIND = 5;

    /** Throws an {@link InputException} if the step cannot be undone. */
    static Reversal of(CurrentMap map, OptionalInt id, Registry registry) {
        History history = map.steps();
        int revision = history.revision();
        List<HistoryStep> steps = history.steps();
        MapView view = map.view();
        if (map.mode() != Mode.MAP) {
            throw new InputException("undo", "the map is fixed while localising", "Switch to mapping first.");
        }
        HistoryStep step = steps.stream()
                .filter(each -> id.isPresent()
                        ? each.id() == id.getAsInt()
                        : !each.undone() && each.kind() != Kind.UNDO && each.kind() != Kind.RECORDING)
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> id.isPresent()
                        ? new InputException(
                                "step " + id.getAsInt(), "there is no such step", "Take one from the history.")
                        : new InputException(
                                "undo", "there is nothing to take back", "To remove a recording, name its step."));
        String place = "step " + step.id();
        if (step.undone() || step.kind() == Kind.UNDO) {
            throw new InputException(
                    place,
                    step.undone() ? "it is undone already" : "an undo cannot be undone",
                    "Take another from the history.");
        }
        int firstKept = firstKept(view);
        if (!canUndo(step, firstKept)) {
            String limit = steps.stream()
                    .filter(each -> canUndo(each, firstKept))
                    .findFirst()
                    .map(each -> "Undo can go back to step " + each.id() + ", at scan " + each.scan() + ".")
                    .orElse("Undo can go back to scan " + firstKept + ", and no step lies after that.");
            throw new InputException(
                    place,
                    step.scan() < firstKept
                            ? "lifelong mapping has forgotten scans that it needs"
                            : "only the latest " + HistoryStep.CHECKPOINTS_KEPT + " steps can be undone",
                    limit);
        }
        boolean removal = step.kind() == Kind.RECORDING;
        int end = steps.stream()
                .filter(each -> each.id() > step.id() && each.kind() == Kind.RECORDING && !each.undone())
                .mapToInt(HistoryStep::scan)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        Reversal reversal =
                new Reversal(step, history.lineup(), revision, removal ? step.scan() : -1, removal ? end : -1);
        reversal.requireInstalled(registry);
        return reversal;
    }

    /** The first scan after all those whose ranges are forgotten. */
    private static int firstKept(MapView view) {
        int first = view.scanCount();
        while (first > 0 && !view.scan(first - 1).equals(view.scan(first - 1).withoutRanges())) {
            first--;
        }
        return first;
    }

    private static boolean canUndo(HistoryStep step, int firstKept) {
        return step.before() != null && step.scan() >= firstKept;
    }

    /** What serves afterwards. */
    Lineup lineup() {
        return step.kind() == Kind.RECORDING ? now : step.lineup();
    }

    boolean removes(Scan scan) {
        return scan.index() >= firstRemoved && scan.index() < endRemoved;
    }

    /** Whether a step goes with this one. */
    boolean voids(HistoryStep other) {
        if (other.id() == step.id()) {
            return true;
        }
        if (other.id() < step.id()) {
            return step.kind() == Kind.RECORDING && other.kind() == Kind.POSE && other.scan() == step.scan();
        }
        return switch (other.kind()) {
            case SWAP, OPTIONS -> step.kind() != Kind.RECORDING;
            case LOOP -> true;
            case POSE -> other.scan() >= firstRemoved && other.scan() < endRemoved;
            case RECORDING, UNDO -> false;
        };
    }

    /** If the filters stay, their scans are taken as they are, so that what they have learnt is not lost. */
    boolean refilters() {
        return now.swappedIn(lineup()).contains(Role.FILTERS)
                || Role.FILTERS.idsIn(now.plugins().getOrDefault(Role.FILTERS, Role.NONE)).stream()
                        .anyMatch(id -> !Objects.equals(
                                now.options().get(id), lineup().options().get(id)));
    }

    MapView restore(MapView later) {
        MapView earlier = Objects.requireNonNull(step.before()).restore(later);
        return earlier.nodeCount() == 0
                ? earlier
                : earlier.toBuilder()
                        .reserve(later.nodeLimit(), later.constraintLimit())
                        .build();
    }

    int firstUnexamined(MapView restored) {
        int first = restored.nodeLimit();
        List<Node> nodes = restored.nodes();
        for (int i = nodes.size() - 1;
                i >= Math.max(0, nodes.size() - KEYFRAMES_BEHIND)
                        && IntStream.of(restored.constraintsAt(nodes.get(i).id()))
                                .noneMatch(id -> restored.constraint(id).kind() == Constraint.Kind.LOOP);
                i--) {
            first = nodes.get(i).id();
        }
        return first;
    }

    Preferences applyTo(Preferences current) {
        Map<Role, String> roles = new HashMap<>(current.roles());
        now.swappedIn(lineup())
                .forEach(role -> roles.put(role, lineup().plugins().get(role)));
        return new Preferences(roles, lineup().options());
    }

    Preferences replayPreferences() {
        Map<Role, String> roles = new HashMap<>(now.plugins());
        roles.putAll(lineup().plugins());
        roles.put(Role.REFINER, Role.NONE);
        if (!refilters()) {
            roles.put(Role.FILTERS, Role.NONE);
        }
        // Forgetting is left to the pipeline that takes the map over.
        Map<String, Map<String, String>> options = new HashMap<>(lineup().options());
        options.computeIfPresent(
                Catalogue.MAPPER,
                (id, values) -> values.entrySet().stream()
                        .filter(option -> !option.getKey().equals("lifelong"))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        return new Preferences(roles, options);
    }

    /** The newest version of a plug-in serves, so any that is newer than the one which served is set aside. */
    void selectVersions(RunContext runContext) {
        lineup().plugins()
                .forEach((role, choice) -> role.idsIn(choice).forEach(id -> {
                    List<Installed> versions = runContext.registry().versions(role, id);
                    int wanted = versions.stream()
                            .map(plugin -> plugin.info().version())
                            .toList()
                            .indexOf(lineup().versions().get(role));
                    if (wanted >= 0) {
                        versions.subList(0, wanted)
                                .forEach(newer -> runContext.log().quarantine(new PluginFailure(newer, TAKEN_BACK)));
                        runContext.log().pardon(versions.get(wanted));
                    }
                }));
    }

    /** The history as it is once the replay has taken over. */
    SavedMap applyTo(SavedMap active, Replay replay) {
        List<HistoryStep> steps = new ArrayList<>();
        for (HistoryStep each : active.steps()) {
            MapView passed = each.before() == null ? null : replay.passed().get(each.id());
            Lineup before = step.kind() == Kind.RECORDING ? each.lineup() : lineup();
            steps.add(
                    voids(each)
                            ? each.takenBack()
                            : each.id() < step.id()
                                    ? each
                                    : each.at(
                                            renumbered(each.scan()),
                                            before,
                                            passed == null ? null : Checkpoint.of(passed)));
        }
        List<Provenance> history = active.history().stream()
                .filter(row -> row.firstScan() <= step.scan()
                        || step.kind() == Kind.RECORDING
                        || row.role().equals(Role.SENSOR.id()))
                .map(row -> new Provenance(
                        renumbered(row.firstScan()), row.role(), row.plugin(), row.version(), row.options()))
                .toList();
        return new SavedMap(replay.progress().view(), history, steps);
    }

    private int renumbered(int scan) {
        return scan <= firstRemoved || firstRemoved < 0 ? scan : firstRemoved + Math.max(0, scan - endRemoved);
    }

    private void requireInstalled(Registry registry) {
        for (Role role : now.swappedIn(lineup())) {
            String choice = lineup().plugins().getOrDefault(role, Role.NONE);
            String version = lineup().versions().getOrDefault(role, "");
            boolean upgrade =
                    role != Role.FILTERS && choice.equals(now.plugins().get(role));
            for (String id : role.idsIn(choice)) {
                if (registry.versions(role, id).stream()
                                .noneMatch(plugin ->
                                        !upgrade || plugin.info().version().equals(version))
                        && (!upgrade || step.text().contains(role.id() + " from "))) {
                    throw new InputException(
                            "step " + step.id(),
                            id + " " + version + " served before it and is not installed",
                            "Install its bundle first.");
                }
            }
        }
    }
}
