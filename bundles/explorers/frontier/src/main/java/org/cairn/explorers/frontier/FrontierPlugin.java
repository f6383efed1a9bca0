package org.cairn.explorers.frontier;

import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Explorer;
import org.cairn.api.plugin.ExplorerPlugin;
import org.cairn.api.plugin.Need;
import org.osgi.service.component.annotations.Component;

/** Offers {@code frontier}. */
@Component
public final class FrontierPlugin implements ExplorerPlugin {
    @Override
    public String id() {
        return "frontier";
    }

    @Override
    public String description() {
        return "Goes to the nearest edge of the known floor, and back to close a loop when it has grown unsure.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.LASER);
    }

    @Override
    public Explorer open(Context context) {
        return new FrontierExplorer(context);
    }
}
