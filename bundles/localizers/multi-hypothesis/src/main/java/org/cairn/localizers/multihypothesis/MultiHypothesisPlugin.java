package org.cairn.localizers.multihypothesis;

import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Localizer;
import org.cairn.api.plugin.LocalizerPlugin;
import org.cairn.api.plugin.Need;
import org.osgi.service.component.annotations.Component;

/** Offers {@code multi-hypothesis}. */
@Component
public final class MultiHypothesisPlugin implements LocalizerPlugin {
    @Override
    public String id() {
        return "multi-hypothesis";
    }

    @Override
    public String description() {
        return "Matches every scan to the map's grid; when lost, searches all of it and follows every place that fits.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.LASER);
    }

    @Override
    public Localizer open(Context context) {
        return new MultiHypothesis(context.options(MultiHypothesisOptions.class));
    }
}
