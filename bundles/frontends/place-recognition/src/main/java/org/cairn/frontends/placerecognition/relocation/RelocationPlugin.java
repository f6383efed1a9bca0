package org.cairn.frontends.placerecognition.relocation;

import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Need;
import org.cairn.api.plugin.Places;
import org.cairn.api.plugin.PlacesPlugin;
import org.osgi.service.component.annotations.Component;

/** Offers the {@code relocation} recogniser. */
@Component
public final class RelocationPlugin implements PlacesPlugin {
    @Override
    public String id() {
        return "relocation";
    }

    @Override
    public String description() {
        return "Recognises a place by its walls and corners, with no prior, and waits while more than one place fits.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.LASER);
    }

    @Override
    public Places open(Context context) {
        return new Relocation(
                context.options(RelocationOptions.class), context.seed(), context::uncertainty, context::warn);
    }
}
