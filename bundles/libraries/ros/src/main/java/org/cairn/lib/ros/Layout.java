package org.cairn.lib.ros;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;

/**
 * The topics and frames that are read. An empty name means that there is none.
 *
 * @param scanTopics one for each scanner
 * @param mounts those that the user gave, by topic
 * @param unmountedTopics those that neither the user nor tf places on the base
 * @param odometryTopic empty too where odometry comes from tf
 * @param odometryFrame the frame that odometry is given in
 * @param tfChild the child of that frame on the way to the base, where odometry comes from tf
 * @param imuTopic the source of headings
 * @param baseFrame the frame whose trajectory is estimated
 */
public record Layout(
        List<String> scanTopics,
        Map<String, Transform> mounts,
        List<String> unmountedTopics,
        String odometryTopic,
        String odometryFrame,
        String tfChild,
        String imuTopic,
        String baseFrame) {

    static Layout of(Survey survey, String place) {
        Choices choices = survey.choices;
        List<String> scanTopics = choices.scanTopicsAmong(survey.scanKinds, place);
        Map<String, Transform> mounts = Mounts.parse(choices, scanTopics);
        String scanFrame = survey.scanFrames.getOrDefault(scanTopics.get(0), "");
        List<String> aboveScanner = survey.frames.ancestry(scanFrame);
        List<String> ancestry = odometryFrameIn(aboveScanner, choices) > 0
                ? aboveScanner
                : trackedApart(survey, scanFrame).orElse(aboveScanner);
        int odometryAt = odometryFrameIn(ancestry, choices);
        if (odometryAt < 0 && !Choices.isOpen(choices.odometryFrame())) {
            throw unknown(place, "the scanner's frames are ", ancestry, choices, "odometryFrame");
        }
        String topic = odometryTopic(survey, odometryAt > 0, place);
        boolean fromTf = topic.equals(Choices.TF);
        Message.Link odometry = fromTf ? null : survey.odometries.get(topic);
        String odometryFrame = odometryAt > 0 ? ancestry.get(odometryAt) : odometry == null ? "" : odometry.parent();
        Predicate<String> joined =
                frame -> survey.frames.between(frame, scanFrame, odometryFrame).isPresent();
        List<String> robot = odometryAt > 0 ? ancestry.subList(0, odometryAt) : ancestry;
        List<String> carriers = ancestry.contains(scanFrame) ? robot : aboveScanner;
        String base = Optional.of(choices.baseFrame())
                .filter(frame -> !Choices.isOpen(frame))
                .map(Message::plain)
                .or(() -> Optional.ofNullable(odometry).map(Message.Link::child).filter(joined))
                .or(() -> conventionalBase(carriers))
                .or(() -> conventionalBase(robot))
                .or(() -> Optional.of(robot.get(robot.size() - 1)).filter(top -> odometryAt > 0))
                .or(() -> Optional.ofNullable(odometry).map(Message.Link::child))
                .orElse(scanFrame);
        if (!Choices.isOpen(choices.baseFrame())
                && !joined.test(base)
                && !robot.contains(base)
                && !mounts.keySet().containsAll(scanTopics)) {
            throw unknown(place, "the scanner's frames are ", ancestry, choices, "baseFrame");
        }
        List<String> unmounted = scanTopics.stream()
                .filter(scans -> !mounts.containsKey(scans))
                .filter(scans -> survey.frames
                        .between(base, survey.scanFrames.getOrDefault(scans, ""), odometryFrame)
                        .isEmpty())
                .toList();
        return new Layout(
                scanTopics,
                mounts,
                unmounted,
                odometry == null ? "" : topic,
                odometryFrame,
                fromTf ? ancestry.get(odometryAt - 1) : "",
                imuTopic(survey, place),
                base);
    }

    /**
     * This layout with the odometry that has appeared since. The source of odometry and the base stay where they can.
     */
    Layout withOdometryOf(Layout later, Frames frames) {
        Layout source = hasOdometry() ? this : later;
        String frame =
                source.tfChild.isEmpty() && !later.odometryFrame.isEmpty() ? later.odometryFrame : source.odometryFrame;
        boolean sameBody = hasOdometry()
                || frames.between(baseFrame, later.baseFrame, frame).isPresent();
        return new Layout(
                scanTopics,
                mounts,
                unmountedTopics,
                source.odometryTopic,
                frame,
                source.tfChild,
                imuTopic,
                sameBody ? baseFrame : later.baseFrame);
    }

    public boolean hasOdometry() {
        return !odometryTopic.isEmpty() || !tfChild.isEmpty();
    }

    /** Whether messages of a kind on a topic are needed. */
    public boolean needs(String topic, Kind kind) {
        return switch (kind) {
            case LASER, MULTI_ECHO, CLOUD -> scanTopics.contains(topic);
            case ODOMETRY -> topic.equals(odometryTopic);
            case IMU -> topic.equals(imuTopic);
            case TF -> true;
        };
    }

    String odometryKey() {
        return tfChild.isEmpty() ? odometryTopic : Survey.tfKey(tfChild);
    }

    String description() {
        String odometry = !tfChild.isEmpty()
                ? "odometry from tf, " + Failures.quote(odometryFrame) + " to " + Failures.quote(tfChild)
                : odometryTopic.isEmpty() ? "no odometry" : "odometry from " + Failures.quote(odometryTopic);
        return "scans from " + Choices.listed(scanTopics) + "; " + odometry
                + (imuTopic.isEmpty() ? "" : "; headings from " + Failures.quote(imuTopic))
                + "; base frame " + Failures.quote(baseFrame) + ".";
    }

    private static Optional<String> conventionalBase(Collection<String> frames) {
        return Choices.conventional(frames, "base_link").or(() -> Choices.conventional(frames, "base_footprint"));
    }

    /** Negative if there is none. */
    private static int odometryFrameIn(List<String> ancestry, Choices choices) {
        String chosen = Message.plain(choices.odometryFrame());
        return IntStream.range(1, ancestry.size())
                .filter(at -> Choices.isOpen(chosen)
                        ? ancestry.get(at).contains("odom")
                        : ancestry.get(at).equals(chosen))
                .findFirst()
                .orElse(-1);
    }

    /** The ancestry of a base that odometry tracks in tf, for a scanner that is not joined to it. */
    private static Optional<List<String>> trackedApart(Survey survey, String scanFrame) {
        Choices choices = survey.choices;
        // Another robot's frames have another prefix.
        String prefix =
                Choices.isOpen(choices.odometryFrame()) ? scanFrame.substring(0, scanFrame.indexOf('/') + 1) : "";
        Map<String, Integer> depths = new HashMap<>();
        for (String frame : survey.frames.children()) {
            int depth = odometryFrameIn(survey.frames.ancestry(frame), choices);
            if (depth > 0 && (frame.startsWith(prefix) || !frame.contains("/"))) {
                depths.put(frame, depth);
            }
        }
        return Optional.of(Message.plain(choices.baseFrame()))
                .filter(depths::containsKey)
                .or(() -> conventionalBase(depths.keySet()))
                .or(() -> Choices.only(depths.keySet().stream()
                        .filter(frame -> depths.getOrDefault(frame, 0) == 1)
                        .toList()))
                .map(survey.frames::ancestry);
    }

    /** A topic, or tf, or none. */
    private static String odometryTopic(Survey survey, boolean inTf, String place) {
        String choice = survey.choices.odometryTopic();
        Set<String> topics = new HashSet<>(survey.odometries.keySet());
        Optional<String> conventional = Choices.conventional(topics, "odom");
        if (inTf) {
            topics.add(Choices.TF);
        }
        Optional<String> found = Choices.isOpen(choice)
                ? conventional
                        .filter(topic -> Choices.isOpen(survey.choices.odometryFrame()))
                        .or(() -> inTf ? Optional.of(Choices.TF) : Choices.only(topics))
                        .or(() -> Optional.of(Choices.NONE).filter(none -> topics.isEmpty()))
                : Optional.of(Message.plain(choice))
                        .filter(named -> named.equals(Choices.NONE) || topics.contains(named));
        return found.orElseThrow(
                () -> unknown(place, "the sources of odometry are ", topics, survey.choices, "odometryTopic"));
    }

    /** Headings are not needed for mapping, so a choice that is left open never fails. */
    private static String imuTopic(Survey survey, String place) {
        String choice = Message.plain(survey.choices.imuTopic());
        if (Choices.isOpen(choice)) {
            return Choices.conventional(survey.imuTopics, "imu/data")
                    .or(() -> Choices.conventional(survey.imuTopics, "imu"))
                    .or(() -> Choices.only(survey.imuTopics))
                    .orElse("");
        }
        if (!choice.equals(Choices.NONE) && !survey.imuTopics.contains(choice)) {
            throw unknown(place, "the IMU topics with a heading are ", survey.imuTopics, survey.choices, "imuTopic");
        }
        return choice.equals(Choices.NONE) ? "" : choice;
    }

    private static InputException unknown(
            String place, String lead, Collection<String> names, Choices choices, String option) {
        return new InputException(
                place,
                lead + Choices.listed(names) + ", and none of them is chosen",
                "Choose with --set " + choices.plugin() + "." + option + "=NAME.");
    }
}
