package org.cairn.matchers.icp;

import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.MatcherPlugin;
import org.cairn.api.plugin.Need;
import org.osgi.service.component.annotations.Component;

/** Offers {@code icp}. */
@Component
public final class IcpPlugin implements MatcherPlugin {
    @Override
    public String id() {
        return "icp";
    }

    @Override
    public String description() {
        return "Robust point-to-line ICP: fast and precise, from a guess that is within about half a metre.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.SCANS);
    }

    @Override
    public Matcher open(Context context) {
        return new IcpMatcher(context.options(IcpOptions.class));
    }
}
