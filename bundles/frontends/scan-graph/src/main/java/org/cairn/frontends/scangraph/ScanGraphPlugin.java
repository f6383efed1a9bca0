package org.cairn.frontends.scangraph;

import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.FrontendPlugin;
import org.cairn.api.plugin.Need;
import org.osgi.service.component.annotations.Component;

/** Offers {@code scan-graph}. */
@Component
public final class ScanGraphPlugin implements FrontendPlugin {
    @Override
    public String id() {
        return "scan-graph";
    }

    @Override
    public String description() {
        return "Matches every scan against the recent keyframes; works with or without odometry.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.SCANS);
    }

    @Override
    public Frontend open(Context context) {
        return new ScanGraph(context.openMatcher(), context.options(ScanGraphOptions.class), context::report);
    }
}
