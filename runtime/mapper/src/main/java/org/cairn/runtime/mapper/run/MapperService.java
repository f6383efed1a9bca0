package org.cairn.runtime.mapper.run;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.Mapper;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.catalogue.PluginTracker;
import org.cairn.runtime.mapper.catalogue.Registry;
import org.cairn.runtime.mapper.graph.Concatenation;
import org.cairn.runtime.mapper.guard.Fitness;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.cairn.runtime.mapper.workers.Preferences;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.WorkerContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Starts runs on the plug-ins that the container has. */
@Component(service = Mapper.class)
public final class MapperService implements Mapper {
    private final Registry registry;

    @Activate
    public MapperService(@Reference PluginTracker plugins) {
        this(plugins.registry());
    }

    MapperService(Registry registry) {
        this.registry = registry;
    }

    @Override
    public Run start(Setup setup) {
        return new RunController(runContext(setup), setup, null);
    }

    @Override
    public Run merge(Setup setup, Map<String, SavedMap> maps) {
        Concatenation parts = new Concatenation(maps);
        return new RunController(runContext(setup), setup, parts);
    }

    @Override
    public Backend openBackend(Setup setup, MapView graph) {
        RunContext runContext = runContext(setup);
        runContext.watchdog().close();
        runContext.log().addListener(new RunListener() {
            @Override
            public void notice(boolean warning, String message) {
                System.err.println((warning ? "warning: " : "") + message);
            }
        });
        String id = runContext.preferences().chosen(Role.BACKEND);
        Installed plugin = registry.versions(Role.BACKEND, id).stream()
                .findFirst()
                .orElseThrow(
                        () -> new InputException(id, "this solves nothing", "Choose a back-end from `cairn plugins`."));
        Optional<InputException> unmet = Fitness.unmetNeed(plugin, Set.of());
        if (unmet.isPresent()) {
            throw unmet.get();
        }
        Fitness.requireFeatures(plugin, MapView.EMPTY, graph);
        return (Backend) plugin.plugin()
                .open(new WorkerContext(
                        runContext, plugin, runContext.preferences().optionsOf(id), Map.of()));
    }

    private RunContext runContext(Setup setup) {
        setup.roles().forEach(registry::requireKnown);
        setup.swaps().stream()
                .filter(swap -> swap.role() != Role.SENSOR)
                .forEach(swap -> registry.requireKnown(swap.role(), swap.id()));
        setup.options().forEach(registry::check);
        Preferences preferences = new Preferences(setup.roles(), setup.options());
        return new RunContext(registry, new Watchdog(), preferences, setup.seed(), setup.isClocked());
    }
}
