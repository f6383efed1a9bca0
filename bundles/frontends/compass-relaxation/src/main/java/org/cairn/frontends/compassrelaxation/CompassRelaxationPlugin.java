package org.cairn.frontends.compassrelaxation;

import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.FrontendPlugin;
import org.cairn.api.plugin.Need;
import org.osgi.service.component.annotations.Component;

/** Offers {@code compass-relaxation}. */
@Component
public final class CompassRelaxationPlugin implements FrontendPlugin {
    static final String ID = "compass-relaxation";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "Reuses places a metre apart and relaxes their coordinates; for a sonar ring with a compass, or a laser.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.SCANS);
    }

    @Override
    public Frontend open(Context context) {
        return new CompassRelaxation(context.openMatcher(), context.options(CompassRelaxationOptions.class));
    }
}
