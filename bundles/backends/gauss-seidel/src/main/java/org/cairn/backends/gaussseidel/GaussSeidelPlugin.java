package org.cairn.backends.gaussseidel;

import java.util.Set;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.GraphFeature;
import org.cairn.lib.graphs.relaxation.RelaxationBackend;
import org.cairn.lib.graphs.relaxation.RelaxationBackend.Effort;
import org.osgi.service.component.annotations.Component;

/** Offers the {@code gauss-seidel} back-end. */
@Component
public final class GaussSeidelPlugin implements BackendPlugin {
    /** A look at χ² costs several sweeps. */
    private static final int SWEEPS_PER_CHECK = 10;

    private static final int MAX_SWEEPS = 20_000;

    @Override
    public String id() {
        return "gauss-seidel";
    }

    @Override
    public String description() {
        return "Single-level relaxation: simple and light on memory, but slow to close a long loop.";
    }

    @Override
    public Set<GraphFeature> features() {
        return RelaxationBackend.FEATURES;
    }

    @Override
    public Backend open(Context context) {
        GaussSeidelOptions options = context.options(GaussSeidelOptions.class);
        Effort effort =
                new Effort(options.sweepsPerKeyframe(), SWEEPS_PER_CHECK, MAX_SWEEPS, options.toleranceFraction());
        return new RelaxationBackend((graph, matrix) -> new SingleLevel(matrix), effort);
    }
}
