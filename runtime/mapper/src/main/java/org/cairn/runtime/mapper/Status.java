package org.cairn.runtime.mapper;

import java.util.List;
import java.util.Map;
import org.cairn.api.plugin.Correction;
import org.jspecify.annotations.Nullable;

/**
 * A run at one moment. Lists of past events keep their latest {@link #EVENTS_KEPT} entries. Text may come from bundles
 * and files.
 *
 * @param mode mapping or localising
 * @param state {@code idle}, {@code tracking}, {@code buffering}, {@code finishing}, {@code finished} or {@code failed}
 * @param located false while the robot's recording has not been found in the rest of the map
 * @param scansRead in this run: those used, dropped and waiting
 * @param scansUsed in this run
 * @param scansDropped a count for each reason
 * @param scansWaiting read but not yet tracked
 * @param keyframes in the map
 * @param loopClosures the enabled ones in the map
 * @param chi2 of the map
 * @param seconds since the run started
 * @param roles each role but the sensor
 * @param sensors each source
 * @param options those that the user set, by plug-in
 * @param swaps in order
 * @param quarantines in order
 * @param corrections what the filters have learnt, in order
 * @param shadow the candidate on trial
 * @param warnings in order
 * @param figures what plug-ins report, by their ids
 */
public record Status(
        Mode mode,
        String state,
        boolean located,
        long scansRead,
        long scansUsed,
        Map<String, Long> scansDropped,
        int scansWaiting,
        int keyframes,
        int loopClosures,
        double chi2,
        double seconds,
        Map<Role, RoleStatus> roles,
        List<SensorStatus> sensors,
        Map<String, Map<String, String>> options,
        List<Swap> swaps,
        List<Quarantine> quarantines,
        List<Correction> corrections,
        @Nullable ShadowStatus shadow,
        List<String> warnings,
        Map<String, Map<String, Double>> figures) {
    public static final int EVENTS_KEPT = 1000;

    /**
     * One role.
     *
     * @param chosen what the user chose, or the default
     * @param active what serves, which differs after a fallback; {@code none} if nothing does
     * @param version of the active plug-in's bundle
     * @param health {@code ok}, {@code fallback} or {@code missing}
     * @param state the plug-in's own words, or why it is missing
     * @param millisPerScan the mean time spent in the active worker
     */
    public record RoleStatus(
            String chosen, String active, String version, String health, String state, double millisPerScan) {}

    /** One source; {@code scansPerSecond} is the recent rate. */
    public record SensorStatus(String source, String plugin, String version, String state, double scansPerSecond) {}

    /** A change of plug-in, version or options just before {@code scan}, for which tracking stood still this long. */
    public record Swap(
            int scan, Role role, String from, String fromVersion, String to, String toVersion, double pauseMillis) {}

    /** A plug-in that was taken out of service at {@code scan}. The trace is empty unless it threw. */
    public record Quarantine(int scan, String plugin, String version, String reason, String stackTrace) {}

    /**
     * A candidate on trial.
     *
     * @param role the role that it is tried in
     * @param plugin its id
     * @param state {@code running}, or why it stopped
     * @param scans how many it has tracked
     * @param chi2 of its copy of the map
     * @param millisPerScan the mean time spent in it
     * @param distanceMetres between its latest pose and the active pipeline's for the same scan
     * @param rmsMetres the same over all the scans that it has tracked
     */
    public record ShadowStatus(
            Role role,
            String plugin,
            String state,
            int scans,
            double chi2,
            double millisPerScan,
            double distanceMetres,
            double rmsMetres) {}
}
