package org.cairn.sensors.rosbag;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.Envelope;
import org.cairn.lib.ros.HeightBand;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros.Message;
import org.cairn.lib.ros.Survey;
import org.cairn.lib.ros.Translator;
import org.cairn.lib.text.Failures;
import org.jspecify.annotations.Nullable;

/** Looks ahead in a bag until its topics and frames are clear, and then delivers it from the start. */
final class RosbagSensor implements Sensor {
    /** Long enough for every publisher of a robot to have spoken. */
    private static final double SURVEY_SECONDS = 5;

    private final Context context;
    private final Map<Channel, Optional<Kind>> kinds = new HashMap<>();
    private final Queue<Reading> ready = new ArrayDeque<>();
    private final Set<String> malformedTopics = new HashSet<>();
    private String name = "";
    private volatile @Nullable Playback playback;

    private record Playback(Recording recording, TimeOrder entries, Translator translator) {}

    RosbagSensor(Context context) {
        this.context = context;
    }

    @Override
    public void start(Source source) throws IOException {
        start(List.of(source));
    }

    @Override
    public void start(List<Source> parts) throws IOException {
        name = parts.get(0).name();
        List<Path> files = parts.stream()
                .flatMap(part -> BagFiles.of(part, context::warn).stream())
                .toList();
        Translator translator = survey(files).finish(name, context);
        Predicate<Channel> needed = channel -> kindOf(channel)
                .filter(kind -> translator.layout().needs(Message.plain(channel.topic()), kind))
                .isPresent();
        Recording recording = new Recording(files, context::warn);
        String firstScanner = translator.layout().scanTopics().get(0);
        Predicate<Channel> witness = channel -> Message.plain(channel.topic()).equals(firstScanner);
        playback = new Playback(recording, new TimeOrder(recording, needed, witness, context::warn), translator);
    }

    @Override
    public @Nullable Reading read() throws IOException {
        Playback playing = Objects.requireNonNull(playback, "The sensor has not been started");
        while (ready.isEmpty()) {
            Entry entry = playing.entries().next();
            if (entry == null) {
                return null;
            }
            open(entry)
                    .ifPresentOrElse(
                            envelope -> playing.translator().translate(envelope, ready::add),
                            () -> noteMalformed(entry));
        }
        return ready.poll();
    }

    @Override
    public boolean isLive() {
        return false;
    }

    @Override
    public double progress() {
        Playback playing = playback;
        return playing == null ? 0 : playing.entries().progress();
    }

    @Override
    public void close() {
        Playback playing = playback;
        try {
            if (playing != null) {
                playing.recording().close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Survey survey(List<Path> files) throws IOException {
        RosbagOptions options = context.options(RosbagOptions.class);
        Choices choices = new Choices(
                "rosbag",
                options.scanTopics(),
                options.odometryTopic(),
                options.imuTopic(),
                options.baseFrame(),
                options.odometryFrame(),
                options.mounts(),
                new HeightBand(options.cloudMinHeightMetres(), options.cloudMaxHeightMetres()));
        List<String> cutOffs = new ArrayList<>();
        Survey survey = survey(new Recording(files, cutOffs::add), choices, choices.namedScanTopics());
        if (Double.isNaN(survey.secondsSinceFirstScan())) {
            Map<String, Kind> clouds = new HashMap<>();
            kinds.forEach((channel, kind) -> kind.filter(Kind.CLOUD::equals)
                    .ifPresent(cloud -> clouds.put(Message.plain(channel.topic()), cloud)));
            if (!clouds.isEmpty()) {
                survey = survey(new Recording(files, cutOffs::add), choices, choices.scanTopicsAmong(clouds, name));
            }
        }
        if (Double.isNaN(survey.secondsSinceFirstScan())) {
            throw noScans(!cutOffs.isEmpty());
        }
        return survey;
    }

    /** Clouds are large, so only those that will be mapped are read. */
    private Survey survey(Recording recording, Choices choices, List<String> cloudTopics) throws IOException {
        Survey survey = new Survey(choices);
        try (recording) {
            Predicate<Channel> readable = channel -> kindOf(channel)
                    .filter(kind -> kind != Kind.CLOUD || cloudTopics.contains(Message.plain(channel.topic())))
                    .isPresent();
            double nextLook = SURVEY_SECONDS;
            for (Entry entry = recording.next(readable); entry != null; entry = recording.next(readable)) {
                open(entry).ifPresent(survey::observe);
                if (survey.secondsSinceFirstScan() > nextLook) {
                    if (survey.isComplete()) {
                        break;
                    }
                    nextLook = survey.secondsSinceFirstScan() + 1;
                }
            }
        }
        return survey;
    }

    private InputException noScans(boolean cutOff) {
        Set<String> topics = kinds.keySet().stream().map(Channel::topic).collect(Collectors.toSet());
        String problem = kinds.keySet().stream()
                .filter(channel -> Kind.of(channel.type()).filter(Kind::isScan).isPresent())
                .findFirst()
                .map(channel -> "its scans on " + Failures.quote(channel.topic()) + ", in the encoding "
                        + Failures.quote(channel.encoding()) + ", cannot be read")
                .orElse(
                        topics.isEmpty()
                                ? "the bag has no messages"
                                : "the bag has no laser scans; its topics are " + Choices.listed(topics));
        return new InputException(
                name,
                problem + (cutOff ? ", and it is cut off" : ""),
                "Record a topic of type sensor_msgs/LaserScan, MultiEchoLaserScan or PointCloud2.");
    }

    private Optional<Kind> kindOf(Channel channel) {
        return kinds.size() < Channel.MAX_COUNT
                ? kinds.computeIfAbsent(channel, Decoder::kindOf)
                : Decoder.kindOf(channel);
    }

    private Optional<Envelope> open(Entry entry) {
        return kindOf(entry.channel())
                .flatMap(kind -> Decoder.decode(kind, entry))
                .map(message -> new Envelope(Message.plain(entry.channel().topic()), entry.nanos() / 1e9, message));
    }

    private void noteMalformed(Entry entry) {
        if (kindOf(entry.channel()).filter(Kind::isScan).isPresent()) {
            ready.add(new Reading.Dropped("malformed"));
        }
        if (malformedTopics.add(entry.channel().topic())) {
            context.warn(name + ": messages on "
                    + Failures.quote(entry.channel().topic())
                    + " do not fit their type and are left out; the first was recorded at " + entry.nanos() + " ns.");
        }
    }
}
