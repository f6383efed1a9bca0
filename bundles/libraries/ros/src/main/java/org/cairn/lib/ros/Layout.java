package org.cairn.lib.ros;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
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
 * @param unmountedTopics those whose frame is not joined to the base
 * @param odometryTopic empty too where odometry comes from tf
 * @param odometryFrame the frame that odometry is given in
 * @param tfChild the child of that frame on the way to the scanner, where odometry comes from tf
 * @param imuTopic the source of headings
 * @param baseFrame the frame whose trajectory is estimated
 */
public record Layout(
        List<String> scanTopics,
        List<String> unmountedTopics,
        String odometryTopic,
        String odometryFrame,
        String tfChild,
        String imuTopic,
        String baseFrame) {

    static Layout of(Survey survey, String place) {
        Choices choices = survey.choices;
        List<String> scanTopics = choices.scanTopicsAmong(survey.scanFrames.keySet(), place);
        String scanFrame = survey.scanFrames.getOrDefault(scanTopics.get(0), "");
        List<String> ancestry = survey.frames.ancestry(scanFrame);
        int odometryAt = odometryFrameIn(ancestry, choices, place);
        String topic = odometryTopic(survey, odometryAt > 0, place);
        boolean fromTf = topic.equals(Choices.TF);
        Message.Link odometry = fromTf ? null : survey.odometries.get(topic);
        String odometryFrame = odometryAt > 0 ? ancestry.get(odometryAt) : odometry == null ? "" : odometry.parent();
        Predicate<String> joined =
                frame -> survey.frames.between(frame, scanFrame, odometryFrame).isPresent();
        List<String> robot = odometryAt > 0 ? ancestry.subList(0, odometryAt) : ancestry;
        String base = Optional.of(choices.baseFrame())
                .filter(frame -> !Choices.isOpen(frame))
                .map(Message::plain)
                .or(() -> Optional.ofNullable(odometry).map(Message.Link::child).filter(joined))
                .or(() -> Choices.conventional(robot, "base_link"))
                .or(() -> Choices.conventional(robot, "base_footprint"))
                .or(() -> Optional.of(robot.get(robot.size() - 1)).filter(top -> odometryAt > 0))
                .or(() -> Optional.ofNullable(odometry).map(Message.Link::child))
                .orElse(scanFrame);
        if (!Choices.isOpen(choices.baseFrame()) && !joined.test(base)) {
            throw unknown(place, "the scanner's frames are ", ancestry, choices, "baseFrame");
        }
        List<String> unmounted = scanTopics.stream()
                .filter(scans -> survey.frames
                        .between(base, survey.scanFrames.getOrDefault(scans, ""), odometryFrame)
                        .isEmpty())
                .toList();
        return new Layout(
                scanTopics,
                unmounted,
                odometry == null ? "" : topic,
                odometryFrame,
                fromTf ? ancestry.get(odometryAt - 1) : "",
                imuTopic(survey, place),
                base);
    }

    public boolean hasOdometry() {
        return !odometryTopic.isEmpty() || !tfChild.isEmpty();
    }

    /** Whether messages of a kind on a topic are needed. */
    public boolean needs(String topic, Kind kind) {
        return switch (kind) {
            case LASER, MULTI_ECHO -> scanTopics.contains(topic);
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

    private static int odometryFrameIn(List<String> ancestry, Choices choices, String place) {
        if (Choices.isOpen(choices.odometryFrame())) {
            return IntStream.range(1, ancestry.size())
                    .filter(at -> ancestry.get(at).contains("odom"))
                    .findFirst()
                    .orElse(-1);
        }
        int at = ancestry.indexOf(Message.plain(choices.odometryFrame()));
        if (at < 1) {
            throw unknown(place, "the scanner's frames are ", ancestry, choices, "odometryFrame");
        }
        return at;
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
