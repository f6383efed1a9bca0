package org.cairn.explorers.predictedplaces;

import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Explorer;
import org.cairn.api.plugin.ExplorerPlugin;
import org.cairn.api.plugin.Need;
import org.osgi.service.component.annotations.Component;

/** Offers {@code predicted-places}. */
@Component
public final class PredictedPlacesPlugin implements ExplorerPlugin {
    @Override
    public String id() {
        return "predicted-places";
    }

    @Override
    public String description() {
        return "Predicts places in open directions and visits the nearest, after Duckett et al.; with sonar or a laser.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.SCANS);
    }

    @Override
    public Explorer open(Context context) {
        return new PredictedPlacesExplorer(context);
    }
}
