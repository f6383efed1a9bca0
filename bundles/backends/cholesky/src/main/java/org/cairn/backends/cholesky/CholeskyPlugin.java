package org.cairn.backends.cholesky;

import java.util.Set;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.GraphFeature;
import org.osgi.service.component.annotations.Component;

/** Offers the {@code cholesky} back-end. */
@Component
public final class CholeskyPlugin implements BackendPlugin {
    @Override
    public String id() {
        return "cholesky";
    }

    @Override
    public String description() {
        return "Damped Gauss-Newton on a sparse factorisation: the fastest exact solver, with marginal covariances.";
    }

    @Override
    public Set<GraphFeature> features() {
        return Set.of(GraphFeature.values());
    }

    @Override
    public Backend open(Context context) {
        return new CholeskyBackend(context.options(CholeskyOptions.class).toleranceFraction(), context.threads());
    }
}
