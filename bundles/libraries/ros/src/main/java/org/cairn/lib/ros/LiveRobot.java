package org.cairn.lib.ros;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.sensor.Reading;
import org.jspecify.annotations.Nullable;

/**
 * A live ROS robot, whatever carries its messages. The first are held back until its topics and frames are clear, and
 * odometry that starts later is taken up. Thread-safe.
 */
public final class LiveRobot {
    private static final double SHORTEST_SURVEY_SECONDS = 0.5;
    private static final double LONGEST_SURVEY_SECONDS = 3;
    private static final int MAX_HELD_MESSAGES = 5000;
    private static final long MAX_HELD_CLOUD_BYTES = 64 << 20;

    private final String name;
    private final String mapFrame;
    private final DoubleSupplier clock;
    private final Survey survey;
    private final MapTransform transform;
    private final Deque<Envelope> held = new ArrayDeque<>();
    private Context context;
    private long heldCloudBytes;
    private @Nullable Translator translator;
    private boolean odometryExpected;
    private String reason = "";

    /** {@code clock} is that of the envelopes. It runs at the pace of the robot's stamps, and may have any origin. */
    public LiveRobot(String name, Choices choices, String mapFrame, DoubleSupplier clock, Context context) {
        this.name = name;
        this.mapFrame = Message.plain(mapFrame);
        this.clock = clock;
        this.context = context;
        survey = new Survey(choices);
        transform = new MapTransform(this.mapFrame, survey.frames);
    }

    /** For a sensor that takes over from another. */
    public synchronized void reportTo(Context successor) {
        context = successor;
        reason = "";
    }

    /**
     * Takes a message, and gives the readings that are ready.
     *
     * @throws InputException if neither the user nor a convention decides on topics and frames
     */
    public synchronized void accept(Envelope received, Consumer<Reading> readings) {
        Envelope envelope = withoutMap(received);
        survey.observe(envelope);
        if (translator == null) {
            hold(envelope, readings);
            return;
        }
        if (envelope.message() instanceof Message.Measurement) {
            translator = survey.revise(translator, name, context);
        }
        translate(translator, envelope, readings);
    }

    /** Empty until the survey is over. */
    public synchronized Optional<Layout> layout() {
        return Optional.ofNullable(translator).map(Translator::layout);
    }

    /** Says whether the robot has a topic of the type Odometry. */
    public synchronized void expectOdometry(boolean expected) {
        odometryExpected = expected && !survey.choices.odometryTopic().equals(Choices.NONE);
    }

    public synchronized void mapped(MapView view, boolean located) {
        transform.mapped(view, located);
    }

    /** What to publish on tf now. The user hears of each new reason to withhold it. */
    public synchronized Broadcast broadcast() {
        if (translator == null) {
            return new Broadcast.Withheld("no scan has come yet", false);
        }
        Broadcast now =
                transform.at(clock.getAsDouble(), translator, survey.tfShift(translator.layout()), odometryExpected);
        String next = now instanceof Broadcast.Withheld withheld ? withheld.reason() : "";
        if (!next.equals(reason)) {
            reason = next;
            context.state(next.isEmpty() ? "scanning" : "no transform is published: " + next);
            if (now instanceof Broadcast.Withheld withheld && withheld.fault()) {
                context.warn(name + ": " + next + ", so no transform from the map is published for now.");
            }
        }
        return now;
    }

    /** What is published here comes back, and is no part of the robot. */
    private Envelope withoutMap(Envelope envelope) {
        if (!(envelope.message() instanceof Message.Links tf)) {
            return envelope;
        }
        List<Message.Link> links = tf.links().stream()
                .filter(link -> !link.parent().equals(mapFrame))
                .toList();
        return new Envelope(envelope.topic(), envelope.received(), new Message.Links(links));
    }

    private void hold(Envelope envelope, Consumer<Reading> readings) {
        held.addLast(envelope);
        heldCloudBytes += envelope.message() instanceof Message.Cloud cloud
                ? cloud.points().bytes()
                : 0;
        double seconds = survey.secondsSinceFirstScan();
        if (Double.isNaN(seconds)) {
            // Only the odometry just before the first scan is of any use, and what is sent only once.
            if (held.size() > MAX_HELD_MESSAGES / 50) {
                held.remove(held.stream()
                        .filter(early -> !isStatic(early))
                        .findFirst()
                        .orElse(held.getFirst()));
            }
        } else if (held.size() >= MAX_HELD_MESSAGES
                || heldCloudBytes > MAX_HELD_CLOUD_BYTES
                || seconds > LONGEST_SURVEY_SECONDS
                || (seconds > SHORTEST_SURVEY_SECONDS && survey.isComplete())) {
            List<Envelope> early = List.copyOf(held);
            held.clear();
            Translator settled = survey.finish(name, context);
            translator = settled;
            early.forEach(message -> translate(settled, message, readings));
        }
    }

    private void translate(Translator current, Envelope envelope, Consumer<Reading> readings) {
        double now = clock.getAsDouble();
        current.translate(envelope, reading -> {
            transform.delivered(reading, now);
            readings.accept(reading);
        });
        if (envelope.message() instanceof Message.Links tf) {
            for (Message.Link link : tf.links()) {
                current.trackedBase(link)
                        .ifPresent(base ->
                                transform.tracked(envelope.timeOf(link.stamp()), base, isStatic(envelope), now));
            }
        }
    }

    private static boolean isStatic(Envelope envelope) {
        return envelope.topic().endsWith("tf_static");
    }
}
