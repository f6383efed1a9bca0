package org.cairn.matchers.histogram;

import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.MatcherPlugin;
import org.cairn.api.plugin.Need;
import org.cairn.lib.histograms.GridSettings;
import org.cairn.lib.histograms.HistogramTarget;
import org.osgi.service.component.annotations.Component;

/** Offers {@code histogram}. */
@Component
public final class HistogramPlugin implements MatcherPlugin {
    @Override
    public String id() {
        return "histogram";
    }

    @Override
    public String description() {
        return "Matches the x and y histograms of local grids: coarse, but it models a sonar's cones.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.SCANS);
    }

    @Override
    public Matcher open(Context context) {
        HistogramOptions options = context.options(HistogramOptions.class);
        GridSettings settings =
                new GridSettings(options.sonarCellMetres(), options.laserCellMetres(), options.radiusMetres());
        return reference -> new HistogramTarget(reference, settings);
    }
}
