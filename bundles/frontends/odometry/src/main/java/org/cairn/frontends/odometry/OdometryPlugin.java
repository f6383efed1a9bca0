package org.cairn.frontends.odometry;

import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.FrontendPlugin;
import org.cairn.api.plugin.Need;
import org.osgi.service.component.annotations.Component;

/** Offers {@code odometry}. */
@Component
public final class OdometryPlugin implements FrontendPlugin {
    @Override
    public String id() {
        return "odometry";
    }

    @Override
    public String description() {
        return "Follows the wheels alone, and leaves all correction to the recogniser and the back-end.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.ODOMETRY);
    }

    @Override
    public Frontend open(Context context) {
        return new DeadReckoning(context.options(OdometryOptions.class));
    }
}
