package org.cairn.frontends.proximity;

import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Need;
import org.cairn.api.plugin.Places;
import org.cairn.api.plugin.PlacesPlugin;
import org.osgi.service.component.annotations.Component;

/** Offers {@code proximity}. */
@Component
public final class ProximityPlugin implements PlacesPlugin {
    @Override
    public String id() {
        return "proximity";
    }

    @Override
    public String description() {
        return "Matches against the passes nearby, looks every place up in the whole map, and takes back what was wrong.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.SCANS);
    }

    @Override
    public Places open(Context context) {
        return new Proximity(context, id());
    }
}
