package org.cairn.runtime.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.cairn.api.geometry.Pose;
import org.cairn.runtime.quality.Problem.Kind;

/** Gathers findings by kind and place, and puts those that weigh enough into words. */
final class Problems {
    /** A finding joins a group that began within this distance of it. */
    private static final double GROUP_METRES = 12;

    private static final double LEAST_RADIUS_METRES = 2;

    private Problems() {}

    /** The heaviest of the gravest kind first. */
    static List<List<Finding>> group(List<Finding> findings) {
        List<List<Finding>> groups = new ArrayList<>();
        for (Finding finding : findings) {
            List<Finding> home = groups.stream()
                    .filter(group -> belongs(finding, group))
                    .findFirst()
                    .orElseGet(ArrayList::new);
            if (home.isEmpty()) {
                groups.add(home);
            }
            home.add(finding);
        }
        return groups.stream()
                .filter(group -> weight(group) >= 1)
                .sorted(Comparator.<List<Finding>, Kind>comparing(
                                group -> group.get(0).kind())
                        .thenComparingDouble(group -> -weight(group)))
                .toList();
    }

    static Problem describe(List<Finding> group) {
        Kind kind = group.get(0).kind();
        Finding worst =
                group.stream().max(Comparator.comparingDouble(Finding::weight)).orElseThrow();
        Problem.Scans scans = group.stream().map(Finding::scans).reduce(worst.scans(), Problem.Scans::with);
        Problem.Place place = kind == Kind.UNMEASURED
                ? circle(group.stream().map(Finding::place).toList())
                : circle(List.of(worst.place()));
        return switch (kind) {
            case UNJOINED ->
                new Problem(
                        kind,
                        List.of(place, circle(List.of(worst.otherPlace()))),
                        List.of(worst.scans(), worst.against()),
                        words(
                                "Scans %s look like scans %s, but the map has them %.1f m off.",
                                worst.scans(), worst.against(), worst.metres()));
            case CONTRADICTION ->
                new Problem(
                        kind,
                        List.of(place),
                        List.of(worst.scans(), worst.against()),
                        words("Scans %s put walls where scans %s saw open floor.", worst.scans(), worst.against()));
            case BENT ->
                new Problem(
                        kind,
                        List.of(place),
                        List.of(worst.scans()),
                        words(
                                "Scans %s, laid end to end, lead %.1f m from where the map has them.",
                                worst.scans(), worst.metres()));
            case MOUNT ->
                new Problem(
                        kind,
                        List.of(place),
                        List.of(scans),
                        words(
                                "In scans %s the robot drives at an angle to where its odometry says, so the poses are not those of its base.",
                                scans));
            case TRACKING ->
                new Problem(
                        kind,
                        List.of(place),
                        List.of(worst.scans()),
                        words("Scans %s do not fit those just before them.", worst.scans()));
            case UNMEASURED ->
                new Problem(
                        kind,
                        List.of(place),
                        List.of(scans),
                        words(
                                "For %.1f m, in scans %s, nothing in view shows how far the robot moved.",
                                group.stream().mapToDouble(Finding::metres).sum(), scans));
            case UNCHECKED ->
                new Problem(
                        kind,
                        List.of(place),
                        List.of(scans),
                        "The map has no laser scans with returns to check it by.");
        };
    }

    private static boolean belongs(Finding finding, List<Finding> group) {
        Finding first = group.get(0);
        if (first.kind() != finding.kind()) {
            return false;
        }
        return finding.kind() == Kind.UNMEASURED
                ? group.get(group.size() - 1).scans().last() == finding.scans().first()
                : first.place().distanceTo(finding.place()) < GROUP_METRES
                        && first.otherPlace().distanceTo(finding.otherPlace()) < GROUP_METRES;
    }

    private static double weight(List<Finding> group) {
        return group.stream().mapToDouble(Finding::weight).sum();
    }

    private static Problem.Place circle(List<Pose> poses) {
        Pose middle = new Pose(
                poses.stream().mapToDouble(Pose::x).average().orElseThrow(),
                poses.stream().mapToDouble(Pose::y).average().orElseThrow(),
                0);
        return new Problem.Place(
                middle.x(),
                middle.y(),
                LEAST_RADIUS_METRES
                        + poses.stream().mapToDouble(middle::distanceTo).max().orElseThrow());
    }

    private static String words(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
