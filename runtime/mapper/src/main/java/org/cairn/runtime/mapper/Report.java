package org.cairn.runtime.mapper;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cairn.api.plugin.Correction;

/** The keys of {@code report.json} and of the status that the HTTP API gives. */
public final class Report {
    private Report() {}

    /** A tree of maps, lists, strings, numbers and booleans. */
    public static Map<String, Object> of(Status status) {
        Map<String, Object> report = object(
                "scans_read", status.scansRead(),
                "scans_used", status.scansUsed(),
                "scans_dropped", status.scansDropped(),
                "scans_waiting", status.scansWaiting(),
                "keyframes", status.keyframes(),
                "loop_closures", status.loopClosures(),
                "chi2", status.chi2(),
                "seconds", status.seconds(),
                "mode", status.mode().id(),
                "state", status.state(),
                "located", status.located());
        Map<String, Object> active = new LinkedHashMap<>();
        Map<String, Object> roles = new LinkedHashMap<>();
        status.sensors().stream().findFirst().ifPresent(sensor -> active.put(Role.SENSOR.id(), sensor.plugin()));
        status.roles().forEach((role, filled) -> {
            active.put(role.id(), filled.active());
            roles.put(role.id(), of(filled));
        });
        report.putAll(object(
                "active",
                active,
                "roles",
                roles,
                "sensors",
                status.sensors().stream().map(Report::of).toList(),
                "options",
                status.options(),
                "swaps",
                status.swaps().stream().map(Report::of).toList(),
                "quarantines",
                status.quarantines().stream().map(Report::of).toList(),
                "corrections",
                status.corrections().stream().map(Report::of).toList(),
                "warnings",
                status.warnings(),
                "figures",
                status.figures()));
        if (status.shadow() != null) {
            report.put("shadow", of(status.shadow()));
        }
        return report;
    }

    private static Map<String, Object> of(Status.RoleStatus role) {
        return object(
                "chosen", role.chosen(),
                "version", role.version(),
                "health", role.health(),
                "state", role.state(),
                "ms_per_scan", role.millisPerScan());
    }

    private static Map<String, Object> of(Status.SensorStatus sensor) {
        return object(
                "source", sensor.source(),
                "plugin", sensor.plugin(),
                "version", sensor.version(),
                "state", sensor.state(),
                "scans_per_second", sensor.scansPerSecond());
    }

    private static Map<String, Object> of(Status.Swap swap) {
        return object(
                "scan",
                swap.scan(),
                "role",
                swap.role().id(),
                "from",
                swap.from(),
                "from_version",
                swap.fromVersion(),
                "to",
                swap.to(),
                "to_version",
                swap.toVersion(),
                "pause_ms",
                swap.pauseMillis());
    }

    private static Map<String, Object> of(Status.Quarantine quarantine) {
        return object(
                "scan",
                quarantine.scan(),
                "plugin",
                quarantine.plugin(),
                "version",
                quarantine.version(),
                "reason",
                quarantine.reason(),
                "stack_trace",
                quarantine.stackTrace());
    }

    private static Map<String, Object> of(Correction correction) {
        return object(
                "kind", correction.kind(),
                "scanner", correction.scanner(),
                "first_scan", correction.firstScan(),
                "option", correction.option(),
                "finding", correction.finding());
    }

    private static Map<String, Object> of(Status.ShadowStatus shadow) {
        return object(
                "role", shadow.role().id(),
                "plugin", shadow.plugin(),
                "state", shadow.state(),
                "scans", shadow.scans(),
                "chi2", shadow.chi2(),
                "ms_per_scan", shadow.millisPerScan(),
                "distance_m", shadow.distanceMetres(),
                "rms_m", shadow.rmsMetres());
    }

    private static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }
}
