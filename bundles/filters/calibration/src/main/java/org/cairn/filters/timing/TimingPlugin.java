package org.cairn.filters.timing;

import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Filter;
import org.cairn.api.plugin.FilterPlugin;
import org.cairn.filters.PerScanner;
import org.cairn.filters.ScannerSetting;
import org.osgi.service.component.annotations.Component;

/** Offers {@code timing}. */
@Component
public final class TimingPlugin implements FilterPlugin {
    @Override
    public String id() {
        return "timing";
    }

    @Override
    public String description() {
        return "Learns when each beam was really measured, and takes the robot's motion out of the sweep.";
    }

    @Override
    public Filter open(Context context) {
        TimingOptions options = context.options(TimingOptions.class);
        ScannerSetting sweeps = new ScannerSetting(
                "timing.sweeps",
                options.sweeps(),
                "[SCANNER:]SWEEP,START in seconds from -2 to 2",
                numbers -> numbers.size() == 2 && Math.abs(numbers.get(0)) <= 2 && Math.abs(numbers.get(1)) <= 2);
        return new PerScanner(context, sweeps, scanner -> {
            Timing given = sweeps.of(scanner).stream()
                    .findFirst()
                    .map(numbers -> new Timing(numbers.get(0), numbers.get(1)))
                    .orElse(null);
            return new TimingFilter(new TimingVerdict(context, scanner, given, options.learn() && given == null));
        });
    }
}
