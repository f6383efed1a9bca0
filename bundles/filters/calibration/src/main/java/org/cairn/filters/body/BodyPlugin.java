package org.cairn.filters.body;

import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Filter;
import org.cairn.api.plugin.FilterPlugin;
import org.cairn.filters.PerScanner;
import org.cairn.filters.ScannerSetting;
import org.osgi.service.component.annotations.Component;

/** Offers {@code body}. */
@Component
public final class BodyPlugin implements FilterPlugin {
    @Override
    public String id() {
        return "body";
    }

    @Override
    public String description() {
        return "Drops the returns from the robot's own body and load.";
    }

    @Override
    public Filter open(Context context) {
        BodyOptions options = context.options(BodyOptions.class);
        ScannerSetting sectors = new ScannerSetting(
                "body.sectors",
                options.sectors(),
                "[SCANNER:]FROM,TO[,METRES] with degrees up to 360 and metres above 0",
                numbers -> (numbers.size() == 2 || (numbers.size() == 3 && numbers.get(2) > 0))
                        && Math.abs(numbers.get(0)) <= 360
                        && Math.abs(numbers.get(1)) <= 360);
        Footprint footprint = new Footprint(options.footprint());
        return new PerScanner(
                context,
                sectors,
                scanner -> new BodyFilter(
                        scanner, Mask.of(options.minRangeMetres(), sectors.of(scanner)), footprint, options.learn()));
    }
}
