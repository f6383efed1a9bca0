package org.cairn.filters.mount;

import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Filter;
import org.cairn.api.plugin.FilterPlugin;
import org.cairn.filters.Mount;
import org.cairn.filters.PerScanner;
import org.cairn.filters.ScannerSetting;
import org.osgi.service.component.annotations.Component;

/** Offers {@code mount}. */
@Component
public final class MountPlugin implements FilterPlugin {
    @Override
    public String id() {
        return "mount";
    }

    @Override
    public String description() {
        return "Learns where each scanner sits on the robot, from how it moves beside the odometry.";
    }

    @Override
    public Filter open(Context context) {
        MountOptions options = context.options(MountOptions.class);
        ScannerSetting poses = new ScannerSetting(
                "mount.poses",
                options.poses(),
                "[SCANNER:]X,Y,DEGREES[,1] within 100 m of the base",
                numbers ->
                        (numbers.size() == 3 || (numbers.size() == 4 && (numbers.get(3) == 0 || numbers.get(3) == 1)))
                                && Math.hypot(numbers.get(0), numbers.get(1)) <= 100);
        return new PerScanner(context, poses, scanner -> {
            Mount given = poses.of(scanner).stream()
                    .findFirst()
                    .map(numbers -> new Mount(
                            new Pose(numbers.get(0), numbers.get(1), Math.toRadians(numbers.get(2))),
                            numbers.size() == 4 && numbers.get(3) == 1))
                    .orElse(null);
            return new MountFilter(context, scanner, given, options.learn() && given == null);
        });
    }
}
