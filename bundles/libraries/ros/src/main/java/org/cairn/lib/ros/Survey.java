package org.cairn.lib.ros;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.InputException;

/** Watches the first messages of a robot, to learn its topics and frames before anything is mapped. */
public final class Survey {
    private static final int MAX_TOPICS = 1000;

    final Choices choices;
    final Frames frames = new Frames();
    /** From each topic to its frame. */
    final Map<String, String> scanFrames = new HashMap<>();

    final Map<String, Kind> scanKinds = new HashMap<>();
    final Map<String, Message.Link> odometries = new HashMap<>();
    /** Only those whose orientation changes, since many an IMU publishes a constant. */
    final Set<String> imuTopics = new HashSet<>();

    private final Map<String, Transform> firstOrientations = new HashMap<>();
    private final ClockOffsets clocks = new ClockOffsets();

    private double firstScan = Double.NaN;
    private double latest;

    public Survey(Choices choices) {
        this.choices = choices;
    }

    public void observe(Envelope envelope) {
        String topic = envelope.topic();
        latest = envelope.received();
        if (envelope.message() instanceof Message.Links tf) {
            for (Message.Link link : tf.links()) {
                frames.put(link);
                clocks.note(tfKey(link.child()), envelope, link.stamp());
            }
        } else if (scanFrames.size() + odometries.size() + firstOrientations.size() >= MAX_TOPICS) {
            return;
        } else if (envelope.message() instanceof Message.Measurement scan) {
            firstScan = scanFrames.isEmpty() ? latest : firstScan;
            scanFrames.put(topic, scan.frame());
            scanKinds.put(topic, scan instanceof Message.Cloud ? Kind.CLOUD : Kind.LASER);
            clocks.noteScan(envelope, scan.stamp());
        } else if (envelope.message() instanceof Message.Link odometry) {
            odometries.put(topic, odometry);
            clocks.note(topic, envelope, odometry.stamp());
        } else if (envelope.message() instanceof Message.Imu imu
                && imu.orientation().isFinite()) {
            if (!firstOrientations
                    .computeIfAbsent(topic, first -> imu.orientation())
                    .equals(imu.orientation())) {
                imuTopics.add(topic);
            }
            clocks.note(topic, envelope, imu.stamp());
        }
    }

    /** NaN before the first scan. */
    public double secondsSinceFirstScan() {
        return latest - firstScan;
    }

    /** Whether the chosen or conventional topics and every scanner's mount have been seen. */
    public boolean isComplete() {
        List<String> named = choices.namedScanTopics();
        if (named.isEmpty()
                ? !scanFrames.containsKey("scan") && !scanKinds.containsValue(Kind.CLOUD)
                : !scanFrames.keySet().containsAll(named)) {
            return false;
        }
        try {
            Layout layout = Layout.of(this, "");
            boolean odometryKnown =
                    layout.hasOdometry() || choices.odometryTopic().equals(Choices.NONE);
            return odometryKnown && layout.unmountedTopics().isEmpty();
        } catch (InputException undecided) {
            return false;
        }
    }

    /**
     * Decides on topics and frames, and tells the user.
     *
     * @param place the input's name
     * @throws InputException if neither the user nor a convention decides
     */
    public Translator finish(String place, Context context) {
        Layout layout = Layout.of(this, place);
        List<String> unmounted = layout.unmountedTopics();
        if (layout.scanTopics().size() > 1 && !unmounted.isEmpty()) {
            throw new InputException(
                    place,
                    "no transform says where the scanner of " + Choices.listed(unmounted)
                            + " is mounted, so the scans cannot be put together",
                    "Give the mounts in metres and degrees with " + Mounts.flag(choices, layout.scanTopics())
                            + ", or map one scanner.");
        }
        context.inform(place + ": " + layout.description());
        if (layout.hasOdometry() && !unmounted.isEmpty()) {
            context.warn(place + ": no transform says where the scanner of " + Choices.listed(unmounted)
                    + " is mounted, so it starts out at the robot's base; " + Mounts.flag(choices, unmounted)
                    + " places it.");
        }
        double odometryShift = shift(layout, layout.odometryKey());
        if (odometryShift != 0) {
            context.warn(String.format(
                    Locale.ROOT,
                    "%s: the odometry's clock is %.1f s off the scanner's, so the two are paired by their arrival.",
                    place,
                    -odometryShift));
        }
        return new Translator(layout, frames, choices.band(), odometryShift, shift(layout, layout.imuTopic()));
    }

    /** The translator for a robot whose odometry may have appeared since the survey was finished. */
    Translator revise(Translator current, String place, Context context) {
        Layout layout;
        try {
            layout = current.layout().withOdometryOf(Layout.of(this, place), frames);
        } catch (InputException undecided) {
            return current;
        }
        if (layout.equals(current.layout())) {
            return current;
        }
        context.inform(place + ": now " + layout.description());
        return new Translator(
                layout, frames, choices.band(), shift(layout, layout.odometryKey()), shift(layout, layout.imuTopic()));
    }

    /** Seconds that put the stamps of the odometry in tf on the scanner's clock. */
    double tfShift(Layout layout) {
        List<String> ancestry = frames.ancestry(layout.baseFrame());
        int at = ancestry.indexOf(layout.odometryFrame());
        return shift(layout, tfKey(at > 0 ? ancestry.get(at - 1) : layout.tfChild()));
    }

    /** No topic has such a name. */
    static String tfKey(String child) {
        return " " + child;
    }

    private double shift(Layout layout, String key) {
        return clocks.shift(layout.scanTopics().get(0), key);
    }
}
