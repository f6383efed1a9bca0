package org.cairn.lib.ros;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;

/** Reads the option that says where scanners are on the robot. */
public final class Mounts {
    /** The option's description. */
    public static final String HELP = "Where scanners are on the base, in place of tf: TOPIC:X,Y,YAW or"
            + " TOPIC:X,Y,Z,ROLL,PITCH,YAW in metres and degrees, with semicolons between scanners.";

    private static final double MAX_METRES = 100;

    private Mounts() {}

    /** By topic. The only scanner of a robot need not be named. */
    static Map<String, Transform> parse(Choices choices, List<String> scanTopics) {
        Map<String, Transform> mounts = new HashMap<>();
        for (String entry : choices.mounts().split(";", -1)) {
            if (Choices.isOpen(entry)) {
                continue;
            }
            int colon = entry.lastIndexOf(':');
            String topic = colon < 0
                    ? Choices.only(scanTopics).orElse("")
                    : Message.plain(entry.substring(0, colon).strip());
            if (!scanTopics.contains(topic)) {
                throw refusal(choices, entry, "names none of the scan topics, " + Choices.listed(scanTopics));
            }
            Transform mount = transform(entry.substring(colon + 1))
                    .orElseThrow(() -> refusal(choices, entry, "is no mount within 100 m of the base"));
            if (mounts.put(topic, mount) != null) {
                throw refusal(choices, entry, "places a scanner for the second time");
            }
        }
        return Map.copyOf(mounts);
    }

    /** The flag that would place these scanners. */
    static String flag(Choices choices, List<String> topics) {
        return topics.stream()
                .map(topic -> topic + ":X,Y,YAW")
                .collect(Collectors.joining(";", "--set '" + choices.plugin() + ".mounts=", "'"));
    }

    private static Optional<Transform> transform(String text) {
        double[] given;
        try {
            given = Stream.of(text.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
        double[] v = given.length == 3 ? new double[] {given[0], given[1], 0, 0, 0, given[2]} : given;
        if (v.length != 6 || !(Math.hypot(Math.hypot(v[0], v[1]), v[2]) <= MAX_METRES)) {
            return Optional.empty();
        }
        return Optional.of(Transform.ofAngles(
                        v[0], v[1], v[2], Math.toRadians(v[3]), Math.toRadians(v[4]), Math.toRadians(v[5])))
                .filter(Transform::isFinite);
    }

    private static InputException refusal(Choices choices, String entry, String problem) {
        return new InputException(
                choices.plugin() + ".mounts",
                Failures.quote(entry.strip()) + " " + problem,
                "Write TOPIC:X,Y,YAW or TOPIC:X,Y,Z,ROLL,PITCH,YAW in metres and degrees, with semicolons between scanners.");
    }
}
