package org.cairn.lib.ros;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;

/**
 * What the user chose. Each is {@code auto} to leave it open, and a topic may be {@code none}.
 *
 * @param plugin the id under which these options are set, for messages
 * @param scanTopics one topic, or several with commas between
 * @param odometryTopic a topic, or {@code tf}
 * @param imuTopic a topic
 * @param baseFrame the frame whose trajectory is estimated
 * @param odometryFrame the frame in tf that odometry is given in
 * @param mounts as {@link Mounts} reads them
 * @param band the part of a cloud that is used
 */
public record Choices(
        String plugin,
        String scanTopics,
        String odometryTopic,
        String imuTopic,
        String baseFrame,
        String odometryFrame,
        String mounts,
        HeightBand band) {
    public static final String AUTO = "auto";
    static final String NONE = "none";
    static final String TF = "tf";
    private static final int MAX_LIVE_TOPICS = 64;

    public Choices {
        if (!(band.lowest() < band.highest())) {
            throw new InputException(
                    plugin + ".cloudMinHeightMetres",
                    "it is not below " + plugin + ".cloudMaxHeightMetres",
                    "Change one of them.");
        }
    }

    /** The scan topics that the user named, without leading slashes. */
    public List<String> namedScanTopics() {
        return isOpen(scanTopics)
                ? List.of()
                : Arrays.stream(scanTopics.split(",", -1))
                        .map(topic -> Message.plain(topic.strip()))
                        .distinct()
                        .toList();
    }

    /** The IMU topic that the user named. */
    public Optional<String> namedImuTopic() {
        return isOpen(imuTopic) || imuTopic.equals(NONE) ? Optional.empty() : Optional.of(Message.plain(imuTopic));
    }

    /** The odometry topic that the user named, or else the conventional one. */
    public String likelyOdometryTopic() {
        return isOpen(odometryTopic) || odometryTopic.equals(NONE) || odometryTopic.equals(TF)
                ? "odom"
                : Message.plain(odometryTopic);
    }

    /**
     * The scan topics to read: those named, else /scan, else the only one that ends so, else the only one. Clouds are
     * taken only where there are no laser scans, and /points then comes first.
     *
     * @throws InputException if that does not decide
     */
    public List<String> scanTopicsAmong(Map<String, Kind> offered, String place) {
        Set<String> candidates = offered.keySet();
        List<String> named = namedScanTopics();
        if (!named.isEmpty() && candidates.containsAll(named)) {
            return named;
        }
        List<String> lasers = candidates.stream()
                .filter(topic -> offered.get(topic) != Kind.CLOUD)
                .toList();
        Optional<String> found = lasers.isEmpty()
                ? conventional(candidates, "points").or(() -> only(candidates))
                : conventional(lasers, "scan").or(() -> only(lasers));
        if (named.isEmpty() && found.isPresent()) {
            return List.of(found.get());
        }
        String problem =
                named.isEmpty() ? "no convention picks one" : Failures.quote(scanTopics) + " is not among them";
        throw new InputException(
                place,
                "the scan topics are " + listed(candidates) + ", and " + problem,
                "Choose with --set " + plugin + ".scanTopics=TOPIC, or TOPIC,TOPIC for two scanners.");
    }

    /**
     * Of the topics that a live robot offers, those to listen to. Any odometry is among them until there is some.
     *
     * @param layout empty while the topics and frames are being surveyed
     * @throws InputException if there are scan topics, and nothing decides among them
     */
    public Map<String, Kind> liveTopics(Map<String, Kind> offered, Optional<Layout> layout, String place) {
        Map<String, Kind> scanners = new TreeMap<>(offered);
        scanners.values().removeIf(kind -> !kind.isScan());
        List<String> scans = layout.map(Layout::scanTopics)
                .orElseGet(() -> scanners.isEmpty() ? List.of() : scanTopicsAmong(scanners, place));
        Map<String, Kind> topics = new TreeMap<>();
        new TreeMap<>(offered).forEach((topic, kind) -> {
            boolean wanted = kind.isScan()
                    ? scans.contains(topic)
                    : layout.map(settled ->
                                    settled.needs(topic, kind) || (kind == Kind.ODOMETRY && !settled.hasOdometry()))
                            .orElse(true);
            if (wanted
                    && (topics.size() < MAX_LIVE_TOPICS
                            || kind.isScan()
                            || topic.equals(TF)
                            || topic.equals("tf_static"))) {
                topics.put(topic, kind);
            }
        });
        return topics;
    }

    /** Topics or frames for a message: sorted, and cut short if there are many. */
    public static String listed(Collection<String> names) {
        String first = names.stream().sorted().limit(12).map(Failures::quote).collect(Collectors.joining(", "));
        return names.isEmpty() ? "none" : names.size() > 12 ? first + " and " + (names.size() - 12) + " more" : first;
    }

    static boolean isOpen(String choice) {
        return choice.isBlank() || choice.equals(AUTO);
    }

    /** The name itself, or the only one that is that name within a namespace. */
    static Optional<String> conventional(Collection<String> candidates, String name) {
        return candidates.contains(name)
                ? Optional.of(name)
                : only(candidates.stream()
                        .filter(candidate -> candidate.endsWith("/" + name))
                        .toList());
    }

    static Optional<String> only(Collection<String> candidates) {
        return candidates.size() == 1 ? candidates.stream().findAny() : Optional.empty();
    }
}
