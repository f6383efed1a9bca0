package org.cairn.frontends.placerecognition.bayes;

import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Need;
import org.cairn.api.plugin.Places;
import org.cairn.api.plugin.PlacesPlugin;
import org.osgi.service.component.annotations.Component;

/** Offers {@code bayes}. */
@Component
public final class BayesPlugin implements PlacesPlugin {
    @Override
    public String id() {
        return "bayes";
    }

    @Override
    public String description() {
        return "Tracks several hypotheses over the places by occupancy histograms; needs no prior, and takes sonar.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.SCANS);
    }

    @Override
    public Places open(Context context) {
        return new BayesRecogniser(context, context.options(BayesOptions.class));
    }
}
