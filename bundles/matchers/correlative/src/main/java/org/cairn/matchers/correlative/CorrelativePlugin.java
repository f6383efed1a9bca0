package org.cairn.matchers.correlative;

import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.MatcherPlugin;
import org.cairn.api.plugin.Need;
import org.osgi.service.component.annotations.Component;

/** Offers {@code correlative}. */
@Component
public final class CorrelativePlugin implements MatcherPlugin {
    @Override
    public String id() {
        return "correlative";
    }

    @Override
    public String description() {
        return "Searches every pose in a window by branch and bound, so it needs no good guess.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.SCANS);
    }

    @Override
    public Matcher open(Context context) {
        return new CorrelativeMatcher(context.options(CorrelativeOptions.class));
    }
}
