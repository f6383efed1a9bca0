package org.cairn.runtime.server;

import java.util.Map;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.control.Host;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.Mapper;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.server.home.HomeMap;
import org.cairn.runtime.server.home.LastPlace;

/**
 * Starts a run from the flags and from what the home remembers. Flags win, and a fault in them is an error. A fault in
 * what is remembered is only a warning, since nobody may be there to correct it.
 */
record Startup(Host.Request request, Setup flags, Household household, HomeMap map, Catalogue catalogue) {

    Run start(Mapper mapper) {
        Run run;
        try {
            run = mapper.start(withRemembered(freshSetup()));
        } catch (RuntimeException failure) {
            run = mapper.start(freshSetup());
            warn("The remembered choices do not work, so defaults stand in. " + failure.getMessage());
        }
        try {
            run.addListener(household.journal());
            // The framework and the map are here to stay. Moving them now spares the first scans a long collection.
            System.gc();
            addSources(run);
        } catch (RuntimeException failure) {
            run.close();
            throw failure;
        }
        flags.roles().forEach(household.choices()::use);
        household.choices().mode(map.mode());
        household.bundles().follow(run);
        run.addListener(household.remembering(run));
        household.settings().follow(run, flags.options().keySet());
        return run;
    }

    private Setup freshSetup() {
        Setup setup = request.setup().get().startFrom(map.start(), map.mode());
        LastPlace.read(request.home()).filter(pose -> map.isSameAsLastTime()).ifPresent(setup::lastPose);
        return setup;
    }

    private Setup withRemembered(Setup setup) {
        household.choices().roles().forEach((role, id) -> {
            if (setup.roles().containsKey(role)) {
                return;
            }
            if (role.idsIn(id).stream().allMatch(each -> isInstalled(role, each))) {
                setup.use(role, id);
            } else {
                warn("The " + role.id() + " " + id + " is no longer installed, so " + role.defaultPlugin()
                        + " stands in.");
            }
        });
        household
                .settings()
                .remembered()
                .forEach((id, values) -> values.forEach((name, value) -> {
                    if (!setup.options().getOrDefault(id, Map.of()).containsKey(name)) {
                        setup.set(id, name, value);
                    }
                }));
        return setup;
    }

    private boolean isInstalled(Role role, String id) {
        return catalogue.plugins().stream()
                .anyMatch(plugin -> plugin.role() == role.kind() && plugin.id().equals(id));
    }

    private void addSources(Run run) {
        String input = request.input();
        if (input != null) {
            run.addSource(input);
            household.choices().source(input, true);
            return;
        }
        for (String source : household.choices().liveSources()) {
            try {
                run.addSource(source);
            } catch (InputException refusal) {
                warn("A remembered source cannot be read. " + refusal.getMessage());
            }
        }
    }

    private void warn(String message) {
        household.journal().warn(message);
    }
}
