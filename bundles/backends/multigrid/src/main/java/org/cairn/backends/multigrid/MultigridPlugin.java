package org.cairn.backends.multigrid;

import java.util.Set;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.GraphFeature;
import org.cairn.lib.graphs.relaxation.RelaxationBackend;
import org.cairn.lib.graphs.relaxation.RelaxationBackend.Effort;
import org.osgi.service.component.annotations.Component;

/** Offers the {@code multigrid} back-end. */
@Component
public final class MultigridPlugin implements BackendPlugin {
    private static final int CYCLES_PER_CHECK = 3;
    private static final int MAX_CYCLES = 3000;

    @Override
    public String id() {
        return "multigrid";
    }

    @Override
    public String description() {
        return "Multilevel relaxation: closes loops at a cost in proportion to the map, with no large factorisation.";
    }

    @Override
    public Set<GraphFeature> features() {
        return RelaxationBackend.FEATURES;
    }

    @Override
    public Backend open(Context context) {
        MultigridOptions options = context.options(MultigridOptions.class);
        Effort effort =
                new Effort(options.cyclesPerKeyframe(), CYCLES_PER_CHECK, MAX_CYCLES, options.toleranceFraction());
        return new RelaxationBackend(Hierarchy::new, effort);
    }
}
