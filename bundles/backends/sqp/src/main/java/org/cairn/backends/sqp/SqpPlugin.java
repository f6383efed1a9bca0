package org.cairn.backends.sqp;

import java.util.Set;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.GraphFeature;
import org.osgi.service.component.annotations.Component;

/** Offers the {@code sqp} back-end. */
@Component
public final class SqpPlugin implements BackendPlugin {

    @Override
    public String id() {
        return "sqp";
    }

    @Override
    public String description() {
        return "Relative transforms under loop constraints: exact, needs no starting guess, and tests new loop closures.";
    }

    @Override
    public Set<GraphFeature> features() {
        return Set.of(GraphFeature.FIXED_NODES, GraphFeature.JOINT_CONSTRAINTS);
    }

    @Override
    public Backend open(Context context) {
        return new SqpBackend(context.options(SqpOptions.class), context::warn);
    }
}
