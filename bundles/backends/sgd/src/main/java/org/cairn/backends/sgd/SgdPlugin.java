package org.cairn.backends.sgd;

import java.util.Set;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.GraphFeature;
import org.osgi.service.component.annotations.Component;

/** Offers the {@code sgd} back-end. */
@Component
public final class SgdPlugin implements BackendPlugin {

    @Override
    public String id() {
        return "sgd";
    }

    @Override
    public String description() {
        return "Stochastic gradient descent on a spanning tree: untangles a poor start quickly, and ends near the optimum.";
    }

    @Override
    public Set<GraphFeature> features() {
        return Set.of(GraphFeature.FIXED_NODES, GraphFeature.PRIORS);
    }

    @Override
    public Backend open(Context context) {
        return new SgdBackend(context.options(SgdOptions.class), context::report);
    }
}
