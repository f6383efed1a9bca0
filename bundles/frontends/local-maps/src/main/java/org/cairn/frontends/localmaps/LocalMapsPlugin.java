package org.cairn.frontends.localmaps;

import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.FrontendPlugin;
import org.cairn.api.plugin.Need;
import org.osgi.service.component.annotations.Component;

/** Offers the {@code local-maps} front-end. */
@Component
public final class LocalMapsPlugin implements FrontendPlugin {
    @Override
    public String id() {
        return "local-maps";
    }

    @Override
    public String description() {
        return "Kalman filters over the walls of small independent maps, which are fused where they overlap.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.LASER);
    }

    @Override
    public Frontend open(Context context) {
        return new LocalMapsFrontend(context.options(LocalMapsOptions.class), context.seed(), context::report);
    }
}
