package org.cairn.refiners.joint;

import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Need;
import org.cairn.api.plugin.Refiner;
import org.cairn.api.plugin.RefinerPlugin;
import org.osgi.service.component.annotations.Component;

/** Offers {@code joint}. */
@Component
public final class JointPlugin implements RefinerPlugin {
    @Override
    public String id() {
        return "joint";
    }

    @Override
    public String description() {
        return "Adjusts all keyframes and walls together, then matches every scan to the finished map.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.SCANS);
    }

    @Override
    public Refiner open(Context context) {
        return new JointRefiner(context.options(JointOptions.class), context.threads());
    }
}
