package org.cairn.runtime.server;

import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.HistoryStep;
import org.cairn.runtime.mapper.OptionInfo;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Report;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.server.home.Journal;

/** All that can be asked of a running container, as trees for JSON. */
record Listings(Run run, Catalogue catalogue, Journal journal, QualityWatch quality) {

    Map<String, Object> status() {
        Status status = run.status();
        Map<String, Object> report = new LinkedHashMap<>(Report.of(status));
        report.put(
                "warnings",
                Stream.concat(status.warnings().stream(), journal.warnings().stream())
                        .toList());
        report.put("notices", journal.notices());
        report.put("quality", quality.latest().tree());
        return report;
    }

    Map<String, Object> plugins() {
        return Map.of(
                "plugins", catalogue.plugins().stream().map(this::describe).toList());
    }

    Map<String, Object> options(String id) {
        Map<String, String> set = run.status().options().getOrDefault(id, Map.of());
        return Map.of(
                "options",
                catalogue.options(id).stream()
                        .map(option -> describe(option, set))
                        .toList());
    }

    Map<String, Object> history() {
        return Map.of(
                "history",
                run.map().steps().stream().map(Listings::describe).toList(),
                "probation_pending",
                run.isProbationPending());
    }

    private static Map<String, Object> describe(HistoryStep step) {
        return new TreeMap<>(Map.of(
                "step",
                step.id(),
                "time",
                step.time().truncatedTo(ChronoUnit.SECONDS).toString(),
                "scan",
                step.scan(),
                "kind",
                step.kind().id(),
                "text",
                step.text(),
                "state",
                step.undone() ? "undone" : step.before() == null ? "kept" : "undoable"));
    }

    Map<String, Object> loops() {
        MapView view = run.view();
        return Map.of(
                "loops",
                view.constraints().stream()
                        .filter(constraint -> constraint.kind() == Constraint.Kind.LOOP)
                        .map(loop -> describe(loop, view))
                        .toList());
    }

    private Map<String, Object> describe(PluginInfo plugin) {
        Map<String, String> obstacles = new LinkedHashMap<>();
        Role.ALGORITHMS.stream()
                .filter(role -> role.kind() == plugin.role())
                .forEach(role -> run.obstacle(role, plugin.id()).ifPresent(why -> obstacles.put(role.id(), why)));
        return new TreeMap<>(Map.of(
                "id", plugin.id(),
                "role", plugin.role().id(),
                "description", plugin.description(),
                "bundle", plugin.bundle(),
                "version", plugin.version(),
                "obstacles", obstacles));
    }

    private static Map<String, Object> describe(OptionInfo option, Map<String, String> set) {
        Map<String, Object> entry = new TreeMap<>(Map.of(
                "name", option.name(),
                "type", option.type().name().toLowerCase(Locale.ROOT),
                "default", option.defaultValue(),
                "value", set.getOrDefault(option.name(), option.defaultValue()),
                "choices", option.choices(),
                "description", option.description()));
        Optional.ofNullable(option.min()).ifPresent(min -> entry.put("min", min));
        Optional.ofNullable(option.max()).ifPresent(max -> entry.put("max", max));
        return entry;
    }

    private static Map<String, Object> describe(Constraint loop, MapView view) {
        List<Integer> nodes = loop.measurement().nodes();
        return new TreeMap<>(Map.of(
                "id", loop.id(),
                "from", nodes.get(0),
                "to", nodes.get(nodes.size() - 1),
                "chi2", Math.round(loop.measurement().chi2(view::estimate) * 1000) / 1000.0,
                "enabled", loop.enabled(),
                "pinned", loop.pinned(),
                "author", loop.author()));
    }
}
