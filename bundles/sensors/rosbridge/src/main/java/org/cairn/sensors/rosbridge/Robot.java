package org.cairn.sensors.rosbridge;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.function.DoubleSupplier;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Fix;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;
import org.cairn.lib.live.Device;
import org.cairn.lib.live.DeviceClock;
import org.cairn.lib.ros.Broadcast;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.Envelope;
import org.cairn.lib.ros.HeightBand;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros.Layout;
import org.cairn.lib.ros.LiveRobot;
import org.cairn.lib.ros.Message;
import org.cairn.lib.ros.PublishedGrid;
import org.jspecify.annotations.Nullable;

/** A ROS robot behind rosbridge. */
final class Robot implements Device {
    private static final int USUAL_PORT = 9090;
    private static final double SILENCE_SECONDS = 10;
    private static final double REVIEW_SECONDS = 1;
    private static final double TF_SILENCE_SECONDS = 4;
    /** The server takes messages of 10 MB, and a cell takes up to four characters. */
    private static final int MAX_CELLS = 2_400_000;

    private final URI address;
    private final RosbridgeOptions options;
    private final Context context;
    private final Subscriptions subscriptions;
    private final LiveRobot robot;
    private final PublishedGrid grid;
    private final DoubleSupplier now = DeviceClock.steadyEpochSeconds();
    private final Queue<Reading> ready = new ArrayDeque<>();
    private volatile @Nullable Bridge bridge;
    private volatile @Nullable MapPublisher publisher;
    private volatile MapView view = MapView.EMPTY;
    private volatile boolean ros2;
    private double latestScan;
    private double latestTf;
    private double latestReview;
    private int garbage;

    Robot(Source source, RosbridgeOptions options, Context context) {
        address = socketAddress(source);
        this.options = options;
        this.context = context;
        Choices choices = new Choices(
                "rosbridge",
                options.scanTopics(),
                options.odometryTopic(),
                options.imuTopic(),
                options.baseFrame(),
                options.odometryFrame(),
                options.mounts(),
                new HeightBand(options.cloudMinHeightMetres(), options.cloudMaxHeightMetres()));
        subscriptions = new Subscriptions(choices, source.name());
        robot = new LiveRobot(source.name(), choices, options.mapFrame(), now, context);
        grid = new PublishedGrid(options.mapResolutionMetres(), MAX_CELLS);
    }

    @Override
    public void connect() throws IOException, InterruptedException {
        Bridge opened = Bridge.open(address);
        bridge = opened;
        subscriptions.open(opened, robot.layout());
        robot.expectOdometry(subscriptions.offersOdometry());
        latestScan = now.getAsDouble();
        latestTf = latestScan;
        latestReview = latestScan;
        publisher = options.publish() ? new MapPublisher(options, address, opened, this) : null;
    }

    @Override
    public Reading read() throws IOException, InterruptedException {
        Bridge open = Objects.requireNonNull(bridge);
        while (ready.isEmpty()) {
            Json operation = open.receive(REVIEW_SECONDS);
            if (operation != null) {
                take(operation, open);
            }
            if (now.getAsDouble() - latestScan > SILENCE_SECONDS) {
                throw subscriptions.silence();
            }
            if (now.getAsDouble() - latestReview >= REVIEW_SECONDS) {
                review(open);
            }
        }
        return ready.remove();
    }

    @Override
    public void disconnect() {
        Optional.ofNullable(bridge).ifPresent(Bridge::close);
        Optional.ofNullable(publisher).ifPresent(MapPublisher::close);
        bridge = null;
        publisher = null;
    }

    void mapped(MapView latest, Fix fix) {
        view = latest;
        robot.mapped(latest, fix.located());
    }

    MapView view() {
        return view;
    }

    PublishedGrid grid() {
        return grid;
    }

    Broadcast broadcast() {
        return robot.broadcast();
    }

    String tfType() {
        return subscriptions.typeOf("tf", Kind.TF);
    }

    boolean isRos2() {
        return ros2;
    }

    private void review(Bridge open) throws IOException, InterruptedException {
        latestReview = now.getAsDouble();
        subscriptions.update(open, robot.layout());
        if (subscriptions.isListed()
                && robot.layout().filter(Layout::hasOdometry).isEmpty()) {
            subscriptions.ask(open);
        }
        if (ros2 && latestReview - latestTf > TF_SILENCE_SECONDS) {
            latestTf = latestReview;
            subscriptions.renewTf(open);
        }
    }

    private void take(Json operation, Bridge open) throws IOException, InterruptedException {
        String topic = Message.plain(operation.get("topic").text());
        Optional<Kind> kind = subscriptions.kindOf(topic);
        String op = operation.get("op").text();
        if (op.isEmpty()) {
            context.report("unreadable_messages", ++garbage);
        } else if (subscriptions.takeListing(operation)) {
            subscriptions.update(open, robot.layout());
            robot.expectOdometry(subscriptions.offersOdometry());
        } else if (op.equals("publish") && kind.isPresent()) {
            double arrival = now.getAsDouble();
            latestTf = topic.equals("tf") ? arrival : latestTf;
            if (kind.get().isScan()) {
                latestScan = arrival;
                ros2 = JsonMessages.isRos2(operation.get("msg"));
            }
            JsonMessages.read(kind.get(), operation.get("msg"))
                    .ifPresentOrElse(
                            message -> robot.accept(new Envelope(topic, arrival, message), ready::add),
                            () -> ready.add(new Reading.Dropped("malformed")));
        }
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
