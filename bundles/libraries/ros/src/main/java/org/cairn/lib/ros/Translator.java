package org.cairn.lib.ros;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Sweep;

/** Turns a robot's messages into readings in the frame of its base. */
public final class Translator {
    /** A scanner tilted by more than some 45° sees floor and ceiling, not a plan of the walls. */
    private static final double MIN_UPRIGHTNESS = 0.7;

    private static final double MAX_SWEEP_SECONDS = 1;

    private final Layout layout;
    private final Frames frames;
    private final HeightBand band;
    private final Map<String, CloudProjection> projections = new HashMap<>();
    private final double odometryShift;
    private final double imuShift;
    private final Map<String, RangeFinder> finders = new HashMap<>();

    Translator(Layout layout, Frames frames, HeightBand band, double odometryShift, double imuShift) {
        this.layout = layout;
        this.frames = frames;
        this.band = band;
        this.odometryShift = odometryShift;
        this.imuShift = imuShift;
    }

    public Layout layout() {
        return layout;
    }

    /** Seconds that are added to the odometry's stamps to put them on the scanner's clock. */
    double odometryShift() {
        return odometryShift;
    }

    public void translate(Envelope envelope, Consumer<Reading> readings) {
        String topic = envelope.topic();
        Message message = envelope.message();
        if (message instanceof Message.Links tf) {
            tf.links().forEach(frames::put);
            tf.links().stream()
                    .filter(link -> link.child().equals(layout.tfChild())
                            && link.parent().equals(layout.odometryFrame()))
                    .forEach(link -> odometry(envelope, link, readings));
        } else if (message instanceof Message.Laser laser && layout.scanTopics().contains(topic)) {
            readings.accept(ranges(envelope, laser));
        } else if (message instanceof Message.Cloud cloud && layout.scanTopics().contains(topic)) {
            readings.accept(ranges(envelope, cloud));
        } else if (message instanceof Message.Link link && topic.equals(layout.odometryTopic())) {
            odometry(envelope, link, readings);
        } else if (message instanceof Message.Imu imu && topic.equals(layout.imuTopic())) {
            Transform base = imu.orientation().compose(inBase(imu.frame()).inverse());
            if (base.isFinite()) {
                readings.accept(new Reading.Compass(
                        envelope.timeOf(imu.stamp()) + imuShift, base.planar().theta()));
            }
        }
    }

    /** The base in the odometry frame, if that is what this entry of tf says. */
    Optional<Pose> trackedBase(Message.Link link) {
        boolean tracksBase = link.parent().equals(layout.odometryFrame())
                && (link.child().equals(layout.tfChild())
                        || frames.ancestry(layout.baseFrame()).contains(link.child()));
        return tracksBase ? base(link) : Optional.empty();
    }

    private Optional<Pose> base(Message.Link link) {
        return Optional.of(link.transform().compose(inBase(link.child()).inverse()))
                .filter(Transform::isFinite)
                .map(Transform::planar);
    }

    private void odometry(Envelope envelope, Message.Link link, Consumer<Reading> readings) {
        base(link)
                .ifPresent(pose ->
                        readings.accept(new Reading.Odometry(envelope.timeOf(link.stamp()) + odometryShift, pose)));
    }

    private Reading ranges(Envelope envelope, Message.Laser laser) {
        int count = laser.ranges().length;
        Transform mount = mount(envelope.topic(), laser.frame());
        if (count > Beams.MAX_COUNT) {
            return new Reading.Dropped("too_many_beams");
        }
        if (!Double.isFinite(laser.firstAngle() + laser.step()) || laser.step() == 0 || !mount.isFinite()) {
            return new Reading.Dropped("bad_geometry");
        }
        if (Math.abs(mount.uprightness()) < MIN_UPRIGHTNESS) {
            return new Reading.Dropped("not_level");
        }
        double side = Math.signum(mount.uprightness());
        double beamSeconds = Math.abs(laser.secondsPerBeam()) * count <= MAX_SWEEP_SECONDS ? laser.secondsPerBeam() : 0;
        double minRange = laser.minRange() > 0 && Double.isFinite(laser.minRange()) ? laser.minRange() : 0;
        RangeFinder described = new RangeFinder(
                envelope.topic(),
                mount.planar().length() == 0 && layout.unmountedTopics().contains(envelope.topic())
                        ? Fan.unplaced(side * laser.firstAngle(), side * laser.step(), count)
                        : new Fan(mount.planar(), side * laser.firstAngle(), side * laser.step(), count),
                minRange,
                laser.maxRange() > minRange ? laser.maxRange() : Double.POSITIVE_INFINITY,
                beamSeconds);
        RangeFinder finder = finders.merge(envelope.topic(), described, Translator::shared);
        double earliest = envelope.timeOf(laser.stamp()) + Math.min(0, beamSeconds * (count - 1));
        return new Reading.Ranges(earliest, new Sweep(finder, laser.ranges()), null);
    }

    private Reading ranges(Envelope envelope, Message.Cloud cloud) {
        String base = layout.baseFrame();
        Transform tilt = frames.within(layout.odometryFrame(), base)
                .orElse(Transform.IDENTITY)
                .tilt();
        // By REP 120 the footprint is on the floor, while the base may be at the height of the axles.
        double baseHeight = frames.between(
                        base.substring(0, base.lastIndexOf('/') + 1) + "base_footprint", base, layout.odometryFrame())
                .map(Transform::z)
                .orElse(0.0);
        Transform scanner = new Transform(0, 0, baseHeight, 0, 0, 0, 1)
                .compose(tilt)
                .compose(mount(envelope.topic(), cloud.frame()));
        if (!scanner.isFinite()) {
            return new Reading.Dropped("bad_geometry");
        }
        return projections
                .computeIfAbsent(envelope.topic(), topic -> new CloudProjection(topic, band))
                .project(cloud.points(), scanner)
                .<Reading>map(sweep -> new Reading.Ranges(envelope.timeOf(cloud.stamp()), sweep, null))
                .orElse(new Reading.Dropped("no_points_in_band"));
    }

    private Transform mount(String topic, String frame) {
        return Objects.requireNonNullElseGet(layout.mounts().get(topic), () -> inBase(frame));
    }

    /** Keeps one copy of a geometry that stays the same, though the time for a beam varies with a motor's speed. */
    private static RangeFinder shared(RangeFinder old, RangeFinder next) {
        if (old.equals(next)) {
            return old;
        }
        Beams beams = old.beams().equals(next.beams()) ? old.beams() : next.beams();
        return new RangeFinder(next.name(), beams, next.minRange(), next.maxRange(), next.secondsPerBeam());
    }

    private Transform inBase(String frame) {
        return frames.between(layout.baseFrame(), frame, layout.odometryFrame()).orElse(Transform.IDENTITY);
    }
}
