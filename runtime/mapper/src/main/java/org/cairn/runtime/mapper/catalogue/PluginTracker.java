package org.cairn.runtime.mapper.catalogue;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.util.List;
import java.util.Map;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.ExplorerPlugin;
import org.cairn.api.plugin.FilterPlugin;
import org.cairn.api.plugin.FrontendPlugin;
import org.cairn.api.plugin.LocalizerPlugin;
import org.cairn.api.plugin.MatcherPlugin;
import org.cairn.api.plugin.PlacesPlugin;
import org.cairn.api.plugin.Plugin;
import org.cairn.api.plugin.RefinerPlugin;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.OptionInfo;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Role;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Keeps the registry in step with the plug-in services as they come and go. */
@Component(
        service = {Catalogue.class, PluginTracker.class},
        immediate = true)
public final class PluginTracker implements Catalogue {
    private final Registry registry = new Registry();

    public Registry registry() {
        return registry;
    }

    @Override
    public List<PluginInfo> plugins() {
        return registry.plugins();
    }

    @Override
    public List<OptionInfo> options(String id) {
        return registry.options(id);
    }

    @Override
    public void check(String id, Map<String, String> values) {
        registry.check(id, values);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addSensor(SensorPlugin plugin, ServiceReference<SensorPlugin> service) {
        add(plugin, Role.SENSOR, service);
    }

    void removeSensor(SensorPlugin plugin) {
        registry.remove(plugin, Role.SENSOR);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addFilter(FilterPlugin plugin, ServiceReference<FilterPlugin> service) {
        add(plugin, Role.FILTERS, service);
    }

    void removeFilter(FilterPlugin plugin) {
        registry.remove(plugin, Role.FILTERS);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addMatcher(MatcherPlugin plugin, ServiceReference<MatcherPlugin> service) {
        add(plugin, Role.MATCHER, service);
    }

    void removeMatcher(MatcherPlugin plugin) {
        registry.remove(plugin, Role.MATCHER);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addLocalizer(LocalizerPlugin plugin, ServiceReference<LocalizerPlugin> service) {
        add(plugin, Role.LOCALIZER, service);
    }

    void removeLocalizer(LocalizerPlugin plugin) {
        registry.remove(plugin, Role.LOCALIZER);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addFrontend(FrontendPlugin plugin, ServiceReference<FrontendPlugin> service) {
        add(plugin, Role.FRONTEND, service);
    }

    void removeFrontend(FrontendPlugin plugin) {
        registry.remove(plugin, Role.FRONTEND);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addPlaces(PlacesPlugin plugin, ServiceReference<PlacesPlugin> service) {
        add(plugin, Role.PLACES, service);
    }

    void removePlaces(PlacesPlugin plugin) {
        registry.remove(plugin, Role.PLACES);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addBackend(BackendPlugin plugin, ServiceReference<BackendPlugin> service) {
        add(plugin, Role.BACKEND, service);
    }

    void removeBackend(BackendPlugin plugin) {
        registry.remove(plugin, Role.BACKEND);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addRefiner(RefinerPlugin plugin, ServiceReference<RefinerPlugin> service) {
        add(plugin, Role.REFINER, service);
    }

    void removeRefiner(RefinerPlugin plugin) {
        registry.remove(plugin, Role.REFINER);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addExplorer(ExplorerPlugin plugin, ServiceReference<ExplorerPlugin> service) {
        add(plugin, Role.EXPLORER, service);
    }

    void removeExplorer(ExplorerPlugin plugin) {
        registry.remove(plugin, Role.EXPLORER);
    }

    private void add(Plugin<?> plugin, Role role, ServiceReference<?> service) {
        try {
            registry.add(Installed.of(plugin, role, service.getBundle()));
        } catch (RuntimeException | LinkageError e) {
            System.err.println(
                    "cairn: a " + role.id() + " of " + service.getBundle() + " is ignored: " + e.getMessage());
        }
    }
}
