package org.cairn.frontends.placerecognition.relocation;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;

/**
 * Explains a loop that the graph denies: the robot was carried, at the scan that most contradicts the one before it.
 * Left as it is, the link across that scan would bend the whole map, or make the back-end reject the loop.
 */
final class Carry {
    private static final Covariance UNKNOWN = Covariance.ofSigmas(10, 10, 1);
    private static final int MOST_SCANS_SEARCHED = 5000;
    private static final double LEAST_CONTRADICTION = 0.1;

    private Carry() {}

    /** Moves all since the carry to where the lead puts it, and frees the link; nothing if no carry shows. */
    static void undo(MapView view, Trail trail, Lead lead, Proposal.Builder proposal) {
        OptionalInt landing = landing(view, trail, lead);
        if (landing.isEmpty()) {
            return;
        }
        Optional<Node> first = view.nodes().stream()
                .filter(node -> node.scan() >= landing.getAsInt())
                .findFirst();
        // For a few metres the robot's place was still mostly what it saw before, and may have closed loops there.
        double misledMetres = trail.metresAt(landing.getAsInt()) + Trail.PLACE_METRES;
        Map<Boolean, List<Constraint>> misled = first.stream()
                .flatMap(node -> tiesAcross(view, node.id()))
                .collect(Collectors.partitioningBy(tie -> tie.kind() == Constraint.Kind.LOOP
                        && !tie.pinned()
                        && trail.metresAt(lastScanOf(view, tie)) <= misledMetres));
        List<Constraint> ties = misled.getOrDefault(false, List.of());
        if (ties.size() != 1
                || ties.get(0).pinned()
                || !(ties.get(0).measurement() instanceof RelativePose link)
                || link.from() > link.to()) {
            return;
        }
        misled.getOrDefault(true, List.of()).forEach(loop -> proposal.setEnabled(loop.id(), false));
        Sighting sighting = lead.latest();
        Pose shift = sighting.implied(view, sighting.scan())
                .compose(view.scanPose(sighting.scan()).inverse());
        Node border = first.orElseThrow();
        view.nodes().stream()
                .filter(node -> node.id() >= border.id())
                .forEach(node -> proposal.move(node.id(), shift.compose(view.estimate(node.id()))));
        IntStream.range(landing.getAsInt(), border.scan())
                .forEach(scan -> proposal.place(
                        scan, border.id(), view.estimate(border.id()).between(view.scanPose(scan))));
        Pose carried = view.estimate(link.from()).between(shift.compose(view.estimate(link.to())));
        proposal.replaceConstraint(
                ties.get(0).id(), new RelativePose(link.from(), link.to(), carried, UNKNOWN.toInformation()));
    }

    /** The first scan after the carry. In the latest recording only, where all that follows is the robot's own. */
    private static OptionalInt landing(MapView view, Trail trail, Lead lead) {
        int start = Math.max(
                Math.max(lead.latest().place().lastScan(), lead.firstScan() - MOST_SCANS_SEARCHED),
                view.recordings().get(view.recordings().size() - 1).firstScan());
        Map<String, Place> byScanner = new HashMap<>();
        OptionalInt landing = OptionalInt.empty();
        double worst = LEAST_CONTRADICTION;
        for (int scan = start; scan <= lead.firstScan(); scan++) {
            Place now = trail.glimpse(view, scan);
            Place before = byScanner.put(view.scan(scan).sweep().finder().name(), now);
            if (before != null) {
                Pose step = view.scanPose(before.lastScan()).between(view.scanPose(scan));
                double contradiction = Visibility.contradiction(before, now, step);
                if (contradiction > worst) {
                    worst = contradiction;
                    landing = OptionalInt.of(scan);
                }
            }
        }
        return landing;
    }

    /** The constraints between the nodes before one and the rest. */
    private static Stream<Constraint> tiesAcross(MapView view, int border) {
        return view.constraints().stream()
                .filter(Constraint::enabled)
                .filter(tie -> Collections.min(tie.measurement().nodes()) < border
                        && Collections.max(tie.measurement().nodes()) >= border);
    }

    private static int lastScanOf(MapView view, Constraint tie) {
        return tie.measurement().nodes().stream()
                .mapToInt(node -> view.node(node).scan())
                .reduce(0, Math::max);
    }
}
