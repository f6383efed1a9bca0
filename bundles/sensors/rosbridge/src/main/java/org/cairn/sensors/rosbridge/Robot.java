package org.cairn.sensors.rosbridge;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.function.DoubleSupplier;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;
import org.cairn.lib.live.Device;
import org.cairn.lib.live.DeviceClock;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.Envelope;
import org.cairn.lib.ros.HeightBand;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros.Message;
import org.cairn.lib.ros.Survey;
import org.cairn.lib.ros.Translator;
import org.cairn.lib.text.Failures;
import org.jspecify.annotations.Nullable;

/** A ROS robot behind rosbridge. Its first messages are held back until its topics and frames are clear. */
final class Robot implements Device {
    private static final int USUAL_PORT = 9090;
    private static final double SHORTEST_SURVEY_SECONDS = 0.5;
    private static final double LONGEST_SURVEY_SECONDS = 3;
    private static final int MAX_HELD_MESSAGES = 5000;
    private static final double SILENCE_SECONDS = 10;

    private final String name;
    private final URI address;
    private final Context context;
    private final Choices choices;
    private final Survey survey;
    private final MapPublisher publisher;
    private final boolean publishes;
    private final Subscriptions subscriptions = new Subscriptions();
    private final DoubleSupplier now = DeviceClock.steadyEpochSeconds();
    private final Deque<Envelope> held = new ArrayDeque<>();
    private final Queue<Reading> ready = new ArrayDeque<>();
    private @Nullable Translator translator;
    private volatile @Nullable Bridge bridge;
    private double latestScan;
    private int garbage;
    private boolean ros2;

    Robot(Source source, RosbridgeOptions options, Context context) {
        name = source.name();
        address = socketAddress(source);
        this.context = context;
        choices = new Choices(
                "rosbridge",
                options.scanTopics(),
                options.odometryTopic(),
                options.imuTopic(),
                options.baseFrame(),
                options.odometryFrame(),
                options.mounts(),
                new HeightBand(options.cloudMinHeightMetres(), options.cloudMaxHeightMetres()));
        survey = new Survey(choices);
        publisher = new MapPublisher(options);
        publishes = options.publish();
    }

    @Override
    public void connect() throws IOException, InterruptedException {
        Bridge opened = Bridge.open(address);
        bridge = opened;
        if (translator == null) {
            subscriptions.discover(opened, choices, name);
        }
        subscriptions.subscribe(opened);
        latestScan = now.getAsDouble();
    }

    @Override
    public Reading read() throws IOException, InterruptedException {
        Bridge open = Objects.requireNonNull(bridge);
        while (ready.isEmpty()) {
            double patience = latestScan + SILENCE_SECONDS - now.getAsDouble();
            Json operation = patience > 0 ? open.receive(patience) : null;
            if (operation == null) {
                throw new IOException("the robot sends no scans; check rosbridge.scanTopics");
            }
            take(operation, open);
        }
        return ready.remove();
    }

    @Override
    public void disconnect() {
        Bridge open = bridge;
        bridge = null;
        if (open != null) {
            open.close();
        }
    }

    void mapped(MapView view) {
        Bridge open = bridge;
        try {
            if (publishes && open != null) {
                publisher.publish(view, open, subscriptions.typeOf("tf", Kind.TF));
            }
        } catch (IOException lost) {
            // The reading thread finds that out too, and reconnects.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void take(Json operation, Bridge open) throws IOException, InterruptedException {
        String topic = Message.plain(operation.get("topic").text());
        Optional<Kind> kind = subscriptions.kindOf(topic);
        String op = operation.get("op").text();
        if (op.isEmpty()) {
            context.report("unreadable_messages", ++garbage);
        } else if (op.equals("status") && operation.get("level").text().equals("error")) {
            context.state(
                    "rosbridge says " + Failures.quote(operation.get("msg").text()));
        } else if (op.equals("publish") && kind.isPresent()) {
            if (kind.get().isScan()) {
                latestScan = now.getAsDouble();
                ros2 = JsonMessages.isRos2(operation.get("msg"));
            }
            Optional<Message> message = JsonMessages.read(kind.get(), operation.get("msg"));
            if (message.isEmpty()) {
                ready.add(new Reading.Dropped("malformed"));
            } else if (translator == null) {
                hold(new Envelope(topic, now.getAsDouble(), message.get()), open);
            } else {
                translator.translate(new Envelope(topic, now.getAsDouble(), message.get()), this::deliver);
            }
        }
    }

    private void hold(Envelope envelope, Bridge open) throws IOException, InterruptedException {
        survey.observe(envelope);
        held.addLast(envelope);
        double seconds = survey.secondsSinceFirstScan();
        boolean full = held.size() >= MAX_HELD_MESSAGES;
        if (Double.isNaN(seconds)) {
            // Only the odometry just before the first scan is of any use.
            while (held.size() > MAX_HELD_MESSAGES / 50) {
                held.removeFirst();
            }
        } else if (full
                || seconds > LONGEST_SURVEY_SECONDS
                || (seconds > SHORTEST_SURVEY_SECONDS && survey.isComplete())) {
            Translator settled = survey.finish(name, context);
            translator = settled;
            publisher.describe(settled, ros2);
            held.forEach(early -> settled.translate(early, this::deliver));
            held.clear();
            subscriptions.keepOnly(settled.layout(), open);
        }
    }

    private void deliver(Reading reading) {
        publisher.note(reading);
        ready.add(reading);
    }

    private static URI socketAddress(Source source) {
        URI given = source.address().orElseThrow();
        if (given.getHost() == null || given.getPort() > 0xFFFF || given.getFragment() != null) {
            throw new InputException(source.name(), "this is not the address of a server", "Write ws://HOST:9090.");
        }
        return given.getScheme().equalsIgnoreCase("rosbridge")
                ? URI.create("ws://" + given.getHost() + ":" + (given.getPort() < 0 ? USUAL_PORT : given.getPort()))
                : given;
    }
}
