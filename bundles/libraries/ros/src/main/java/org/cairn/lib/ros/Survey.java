package org.cairn.lib.ros;

import java.util.ArrayList;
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
    private static final int CLOCK_SAMPLES = 21;
    /** Two stamps that arrive together but differ by more than this come from clocks that were not synchronised. */
    private static final double CLOCKS_DIFFER_SECONDS = 1;

    final Choices choices;
    final Frames frames = new Frames();
    /** From each topic to its frame. */
    final Map<String, String> scanFrames = new HashMap<>();

    final Map<String, Kind> scanKinds = new HashMap<>();
    final Map<String, Message.Link> odometries = new HashMap<>();
    /** Only those whose orientation changes, since many an IMU publishes a constant. */
    final Set<String> imuTopics = new HashSet<>();

    private final Map<String, Transform> firstOrientations = new HashMap<>();
    /** For each topic or tf child, how far its first stamps were ahead of their arrival. */
    private final Map<String, List<Double>> leads = new HashMap<>();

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
                noteLead(tfKey(link.child()), envelope, link.stamp());
            }
        } else if (scanFrames.size() + odometries.size() + firstOrientations.size() >= MAX_TOPICS) {
            return;
        } else if (envelope.message() instanceof Message.Measurement scan) {
            firstScan = scanFrames.isEmpty() ? latest : firstScan;
            scanFrames.put(topic, scan.frame());
            scanKinds.put(topic, scan instanceof Message.Cloud ? Kind.CLOUD : Kind.LASER);
            noteLead(topic, envelope, scan.stamp());
        } else if (envelope.message() instanceof Message.Link odometry) {
            odometries.put(topic, odometry);
            noteLead(topic, envelope, odometry.stamp());
        } else if (envelope.message() instanceof Message.Imu imu
                && imu.orientation().isFinite()) {
            if (!firstOrientations
                    .computeIfAbsent(topic, first -> imu.orientation())
                    .equals(imu.orientation())) {
                imuTopics.add(topic);
            }
            noteLead(topic, envelope, imu.stamp());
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

    /** No topic has such a name. */
    static String tfKey(String child) {
        return " " + child;
    }

    private void noteLead(String key, Envelope envelope, double stamp) {
        // Under a simulated clock the lead drifts, so only samples of about the same time compare.
        if (leads.size() < 10 * MAX_TOPICS && !(secondsSinceFirstScan() > 2)) {
            List<Double> samples = leads.computeIfAbsent(key, first -> new ArrayList<>());
            samples.add(envelope.timeOf(stamp) - envelope.received());
            if (samples.size() > CLOCK_SAMPLES) {
                samples.remove(0);
            }
        }
    }

    private double shift(Layout layout, String key) {
        double shift = medianLead(layout.scanTopics().get(0)) - medianLead(key);
        return Math.abs(shift) > CLOCKS_DIFFER_SECONDS ? shift : 0;
    }

    private double medianLead(String key) {
        List<Double> sorted =
                leads.getOrDefault(key, List.of()).stream().sorted().toList();
        return sorted.isEmpty() ? Double.NaN : sorted.get(sorted.size() / 2);
    }
}
