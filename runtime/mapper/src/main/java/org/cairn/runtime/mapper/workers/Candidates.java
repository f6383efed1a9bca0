package org.cairn.runtime.mapper.workers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Need;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.guard.Fitness;

/** Chooses the plug-in for each role: the user's choice, else the last one that worked, else the default. */
final class Candidates {
    private static final int PREDECESSORS_KEPT = 8;

    private final RunContext runContext;
    private final boolean fallsBack;
    private final Map<Role, Deque<String>> predecessors = new EnumMap<>(Role.class);
    private final Map<Role, Map<Long, InputException>> refusals = new EnumMap<>(Role.class);
    private final Map<Role, InputException> starved = new EnumMap<>(Role.class);
    private volatile Set<Need> offered = EnumSet.allOf(Need.class);

    /** A line-up, which lacks the roles that nothing can fill, the filters that can serve, and why each role is not as the user chose. */
    record Selection(Map<Role, Choice> lineup, List<Choice> filters, Map<Role, InputException> obstacles) {}

    Candidates(RunContext runContext, boolean fallsBack) {
        this.runContext = runContext;
        this.fallsBack = fallsBack;
    }

    /** Notes what the input has; true if that is news. */
    boolean offer(Set<Need> needs) {
        boolean changed = !needs.equals(offered);
        offered = needs;
        return changed;
    }

    Set<Need> offered() {
        return offered;
    }

    void served(Role role, String id) {
        Deque<String> ids = predecessors.computeIfAbsent(role, unused -> new ArrayDeque<>());
        ids.remove(id);
        ids.addFirst(id);
        if (ids.size() > PREDECESSORS_KEPT) {
            ids.removeLast();
        }
    }

    /** Passes a plug-in over until {@link #forgetRefusals}; the whole role if a missing matcher was the cause. */
    void refused(Changeover.Refusal refusal) {
        if (refusal.starved()) {
            starved.put(refusal.role(), refusal.reason());
        } else {
            refusals.computeIfAbsent(refusal.role(), unused -> new HashMap<>()).put(refusal.serial(), refusal.reason());
        }
    }

    void forgetRefusals(Collection<Role> roles) {
        roles.forEach(refusals::remove);
        roles.forEach(starved::remove);
    }

    /** Why a plug-in cannot be chosen, as far as that shows without opening it. Thread-safe. */
    Optional<InputException> obstacle(Role role, String id) {
        try {
            runContext.registry().requireKnown(role, id);
        } catch (InputException e) {
            return Optional.of(e);
        }
        return role.idsIn(id).stream()
                .flatMap(each ->
                        runContext.registry().versions(role, each).stream().limit(1))
                .flatMap(plugin -> Fitness.unmetNeed(plugin, offered).stream())
                .findFirst();
    }

    Selection select(Preferences preferences) {
        Selection selection = new Selection(new EnumMap<>(Role.class), new ArrayList<>(), new EnumMap<>(starved));
        // No filter can stand in for another, so the chain closes up.
        for (String id : Role.FILTERS.idsIn(preferences.chosen(Role.FILTERS))) {
            choose(Role.FILTERS, id, preferences, selection).ifPresent(selection.filters()::add);
        }
        for (Role role : EnumSet.range(Role.MATCHER, Role.EXPLORER)) {
            Set<String> ids = new LinkedHashSet<>(List.of(preferences.chosen(role)));
            // A robot moves only for the explorer that was asked for.
            if (fallsBack && role != Role.EXPLORER) {
                ids.addAll(predecessors.getOrDefault(role, new ArrayDeque<>()));
                ids.add(role.defaultPlugin());
            }
            for (String id : ids) {
                if (!starved.containsKey(role) && !selection.lineup().containsKey(role)) {
                    choose(role, id, preferences, selection)
                            .ifPresent(choice -> selection.lineup().put(role, choice));
                }
            }
        }
        return selection;
    }

    /** If the plug-in cannot serve, the selection gets the reason. */
    private Optional<Choice> choose(Role role, String id, Preferences preferences, Selection selection) {
        if (id.equals(Role.NONE)) {
            return Optional.of(Choice.NONE);
        }
        InputException obstacle =
                new InputException(id, "this " + role.singular() + " is not installed", "Install its bundle.");
        for (Installed plugin : runContext.registry().versions(role, id)) {
            Optional<InputException> reason = reasonAgainst(role, plugin);
            if (reason.isEmpty()) {
                return Optional.of(new Choice(plugin, preferences.optionsOf(id)));
            }
            obstacle = reason.get();
        }
        selection.obstacles().putIfAbsent(role, obstacle);
        return Optional.empty();
    }

    private Optional<InputException> reasonAgainst(Role role, Installed plugin) {
        if (runContext.log().isQuarantined(plugin)) {
            return Optional.of(
                    new InputException(plugin.id(), "it is quarantined", "Choose it again, or install a new version."));
        }
        return Fitness.unmetNeed(plugin, offered)
                .or(() -> Optional.ofNullable(
                        refusals.getOrDefault(role, Map.of()).get(plugin.serial())));
    }
}
