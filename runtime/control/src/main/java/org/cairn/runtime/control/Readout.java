package org.cairn.runtime.control;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.runtime.mapper.Role;

/** Puts the API's answers into lines for a terminal. */
public final class Readout {
    private static final int EVENTS_SHOWN = 5;

    private Readout() {}

    /** Text from a bundle or a file, with nothing left in it that a terminal would obey. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}]", " ");
    }

    static List<String> status(JsonObject status) {
        List<String> lines = new ArrayList<>();
        lines.add(format(
                "%s, mode %s%s",
                status.text("state"),
                status.text("mode"),
                status.flag("located") || status.number("scans_used") == 0 ? "" : ", not located in the map"));
        Map<String, String> dropped = status.object("scans_dropped").asTexts();
        lines.add(format(
                "%s scans used, %s waiting, dropped: %s",
                status.asText("scans_used"), status.asText("scans_waiting"), dropped.isEmpty() ? "none" : dropped));
        lines.add(format(
                "%s keyframes, %s loop closures, chi2 %.1f",
                status.asText("keyframes"), status.asText("loop_closures"), figure(status, "chi2")));
        lines.add(status.object("quality").text("summary"));
        lines.add("");
        lines.addAll(pipeline(status));
        JsonObject options = status.object("options");
        for (String id : options.keys()) {
            options.object(id)
                    .asTexts()
                    .forEach((name, value) -> lines.add("option: " + id + "." + name + "=" + value));
        }
        if (status.has("shadow")) {
            lines.add(shadow(status.object("shadow")));
        }
        latest(status.objects("corrections")).forEach(correction -> lines.add("learnt: " + correction.text("option")));
        latest(status.objects("swaps")).forEach(swap -> lines.add(swap(swap)));
        latest(status.objects("quarantines")).forEach(quarantine -> lines.add(quarantine(quarantine)));
        latest(status.texts("warnings")).forEach(warning -> lines.add("warning: " + warning));
        return lines;
    }

    static List<String> plugins(JsonObject answer) {
        return table(answer.objects("plugins"), "role", "id", "version", "bundle");
    }

    static List<String> history(JsonObject answer) {
        return table(answer.objects("history"), "step", "time", "scan", "kind", "state", "text");
    }

    static List<String> loops(JsonObject answer) {
        return table(answer.objects("loops"), "id", "from", "to", "chi2", "enabled", "pinned", "author");
    }

    private static List<String> pipeline(JsonObject status) {
        List<List<String>> rows = new ArrayList<>();
        for (JsonObject sensor : status.objects("sensors")) {
            rows.add(List.of(
                    Role.SENSOR.id(),
                    sensor.text("plugin"),
                    sensor.text("version"),
                    sensor.text("state"),
                    format("%.1f scans/s from %s", figure(sensor, "scans_per_second"), sensor.text("source"))));
        }
        JsonObject roles = status.object("roles");
        for (String name : roles.keys()) {
            JsonObject role = roles.object(name);
            String active = status.object("active").text(name);
            rows.add(List.of(
                    name,
                    active,
                    role.text("version"),
                    role.text("health") + (active.equals(role.text("chosen")) ? "" : " for " + role.text("chosen")),
                    format("%.2f ms/scan  %s", figure(role, "ms_per_scan"), role.text("state"))));
        }
        return aligned(rows);
    }

    private static String shadow(JsonObject shadow) {
        return format(
                "shadow: %s %s, %s; %s scans, %.2f ms/scan, chi2 %.1f, %.3f m from the active pose (RMS %.3f m)",
                shadow.text("role"),
                shadow.text("plugin"),
                shadow.text("state"),
                shadow.asText("scans"),
                figure(shadow, "ms_per_scan"),
                figure(shadow, "chi2"),
                figure(shadow, "distance_m"),
                figure(shadow, "rms_m"));
    }

    private static String swap(JsonObject swap) {
        return format(
                "swap at scan %s: %s from %s to %s, pause %.2f ms",
                swap.asText("scan"),
                swap.text("role"),
                named(swap, "from"),
                named(swap, "to"),
                figure(swap, "pause_ms"));
    }

    /** With its version if that is what changed. */
    private static String named(JsonObject swap, String side) {
        boolean upgrade = swap.text("from").equals(swap.text("to"))
                && !swap.text("from_version").equals(swap.text("to_version"));
        return swap.text(side) + (upgrade ? " " + swap.text(side + "_version") : "");
    }

    private static String quarantine(JsonObject event) {
        return format(
                "quarantine at scan %s: %s %s: %s",
                event.asText("scan"), event.text("plugin"), event.text("version"), event.text("reason"));
    }

    private static List<String> table(List<JsonObject> objects, String... keys) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of(keys)));
        objects.forEach(object -> rows.add(Stream.of(keys).map(object::asText).toList()));
        return aligned(rows);
    }

    /** Lines whose columns line up. */
    public static List<String> aligned(List<List<String>> rows) {
        Map<Integer, Integer> widths = new HashMap<>();
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths.merge(i, row.get(i).length() + 2, Math::max);
            }
        }
        return rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(i -> String.format("%-" + widths.get(i) + "s", row.get(i)))
                        .collect(Collectors.joining())
                        .stripTrailing())
                .toList();
    }

    private static <T> List<T> latest(List<T> events) {
        return events.subList(Math.max(0, events.size() - EVENTS_SHOWN), events.size());
    }

    /** JSON has null for what is not finite. */
    private static double figure(JsonObject object, String key) {
        return object.has(key) ? object.number(key) : Double.NaN;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not on the class path.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
