package org.cairn.filters;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Correction;
import org.cairn.api.plugin.Filter;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Scan;

/** Gives each laser scanner a filter of its own. Other scans, such as a sonar ring's, pass unchanged. */
public final class PerScanner implements Filter {
    /** By then every scanner of a robot has been heard from. */
    private static final int ROLL_CALL_SCANS = 100;

    private final Context context;
    private final ScannerSetting setting;
    private final Function<String, Filter> opener;
    private final Map<String, Filter> filters = new LinkedHashMap<>();
    private long scans;

    public PerScanner(Context context, ScannerSetting setting, Function<String, Filter> opener) {
        this.context = context;
        this.setting = setting;
        this.opener = opener;
    }

    @Override
    public Scan correct(MapView view, Scan scan) {
        return isFan(scan) ? filterOf(scan).correct(view, scan) : scan;
    }

    @Override
    public Scan revise(MapView view, Scan scan) {
        return isFan(scan) ? filterOf(scan).revise(view, scan) : scan;
    }

    @Override
    public List<Correction> learn(MapView view) {
        if (++scans == ROLL_CALL_SCANS) {
            setting.warnOfOthers(filters.keySet(), context);
        }
        Scan latest = view.scan(view.scanCount() - 1);
        return isFan(latest) ? filterOf(latest).learn(view) : List.of();
    }

    @Override
    public List<Correction> conclude(MapView view) {
        setting.warnOfOthers(filters.keySet(), context);
        return filters.values().stream()
                .flatMap(filter -> filter.conclude(view).stream())
                .toList();
    }

    private Filter filterOf(Scan scan) {
        return filters.computeIfAbsent(Scans.scanner(scan), opener);
    }

    private static boolean isFan(Scan scan) {
        return scan.sweep().finder().beams() instanceof Fan fan && fan.count() > 1 && fan.step() > 0;
    }
}
