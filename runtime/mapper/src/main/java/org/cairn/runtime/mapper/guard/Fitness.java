package org.cairn.runtime.mapper.guard;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cairn.api.map.Changes;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.GraphFeature;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Need;
import org.cairn.runtime.mapper.catalogue.Installed;

/** Whether a plug-in can work on what there is. Each answer is the reason why not, in words for the user. */
public final class Fitness {
    private Fitness() {}

    /** Empty if the input offers all that the plug-in needs. */
    public static Optional<InputException> unmetNeed(Installed plugin, Set<Need> offered) {
        return plugin.info().needs().stream()
                .sorted()
                .filter(need -> !offered.contains(need))
                .findFirst()
                .map(need -> refusal(plugin, "needs " + describe(need) + ", which this input lacks"));
    }

    /** Throws unless the back-end handles all that was added to the map since {@code before}. */
    public static void requireFeatures(Installed backend, MapView before, MapView view) {
        Set<GraphFeature> handled = ((BackendPlugin) backend.plugin()).features();
        if (handled.containsAll(EnumSet.allOf(GraphFeature.class))) {
            return;
        }
        Set<GraphFeature> lacking = EnumSet.noneOf(GraphFeature.class);
        Changes changes = view.since(before);
        for (int id : changes.nodes()) {
            if (view.hasNode(id) && view.node(id).fixed()) {
                lacking.add(GraphFeature.FIXED_NODES);
            }
            if (view.hasNode(id) && view.node(id).kind() == Node.Kind.LANDMARK) {
                lacking.add(GraphFeature.LANDMARKS);
            }
        }
        for (int id : changes.constraints()) {
            Measurement measurement =
                    view.hasConstraint(id) && view.constraint(id).enabled()
                            ? view.constraint(id).measurement()
                            : null;
            if (measurement instanceof Measurement.Prior) {
                lacking.add(GraphFeature.PRIORS);
            } else if (measurement instanceof Measurement.JointPoses) {
                lacking.add(GraphFeature.JOINT_CONSTRAINTS);
            }
        }
        lacking.removeAll(handled);
        if (!lacking.isEmpty()) {
            String names = lacking.stream()
                    .map(feature -> feature.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                    .collect(Collectors.joining(" or "));
            throw refusal(backend, "does not handle " + names + ", which this graph has");
        }
    }

    private static InputException refusal(Installed plugin, String problem) {
        String role = plugin.info().role().singular();
        return new InputException(
                plugin.id(), "this " + role + " " + problem, "Choose another; `cairn plugins` lists them.");
    }

    private static String describe(Need need) {
        return switch (need) {
            case SCANS -> "scans";
            case LASER -> "a laser scanner";
            case ODOMETRY -> "odometry";
            case COMPASS -> "a compass";
        };
    }
}
