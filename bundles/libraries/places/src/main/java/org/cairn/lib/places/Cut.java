package org.cairn.lib.places;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.lib.places.RigidPieces.WeakLink;

/** The links that stand between the graph and a closure. Left as they are, they would bend the whole map. */
public final class Cut {
    private final RigidPieces pieces;
    /** The pieces on the side of the closure's {@code to}. */
    private final Set<Integer> side;

    private final List<WeakLink> links;

    Cut(RigidPieces pieces, Set<Integer> side, List<WeakLink> links) {
        this.pieces = pieces;
        this.side = side;
        this.links = links;
    }

    /** The motion, in the map's frame, that takes a closure's {@code to} to where the closure puts it. */
    static Pose shift(MapView view, RelativePose closure) {
        return view.estimate(closure.from())
                .compose(closure.pose())
                .compose(view.estimate(closure.to()).inverse());
    }

    boolean separates(int a, int b) {
        return side.contains(pieces.of(a)) != side.contains(pieces.of(b));
    }

    /**
     * Moves the newer side to where the closure puts it, disables the closures across the cut, and frees tracking's
     * links across it. The closure itself is not added.
     *
     * @return what gave way, in words for the user
     */
    String giveWay(MapView view, RelativePose closure, Proposal.Builder proposal) {
        Set<Integer> other = attachedTo(closure.from());
        boolean ownMoves = lowest(side) > lowest(other);
        Set<Integer> moving = ownMoves ? side : other;
        Pose shift = ownMoves ? shift(view, closure) : shift(view, closure).inverse();
        Proposal.Builder moves = Proposal.on(view);
        for (Node node : view.nodes()) {
            if (moving.contains(pieces.of(node.id()))) {
                Pose moved = shift.compose(view.estimate(node.id()));
                moves.move(node.id(), moved);
                proposal.move(node.id(), moved);
            }
        }
        MapView after = view.apply(moves.build(), "");
        StringBuilder words = new StringBuilder("a loop overruled the graph");
        for (WeakLink link : links) {
            if (link.isClosure()) {
                proposal.setEnabled(link.id(), false);
            } else {
                Pose jump = after.estimate(link.from()).between(after.estimate(link.to()));
                proposal.replaceConstraint(
                        link.id(), new RelativePose(link.from(), link.to(), jump, LinkSupport.FREED.toInformation()));
                words.append("; tracking had failed at scan ").append(splitScans(view, link, proposal));
            }
        }
        long closures = links.stream().filter(WeakLink::isClosure).count();
        return words + (closures > 0 ? "; " + closures + " closures were disabled" : "");
    }

    /** The scans between a link's ends are on its first keyframe. Hands those after the jump to the second. */
    private static int splitScans(MapView view, WeakLink link, Proposal.Builder proposal) {
        int first = view.node(link.from()).scan();
        int last = view.node(link.to()).scan();
        int landing = last;
        double least = Double.POSITIVE_INFINITY;
        for (int scan = last; scan > first && view.placement(scan - 1).keyframe() == link.from(); scan--) {
            double agreement = LinkSupport.agreement(
                    view.scan(scan - 1),
                    view.scan(scan),
                    view.scanPose(scan - 1).between(view.scanPose(scan)));
            if (agreement < least) {
                least = agreement;
                landing = scan;
            }
        }
        for (int scan = landing; scan < last; scan++) {
            proposal.place(scan, link.to(), view.estimate(link.to()).between(view.scanPose(scan)));
        }
        return landing;
    }

    /** The pieces that still hang together with a node's once the cut is made. */
    private Set<Integer> attachedTo(int node) {
        MinCut rest = new MinCut();
        Set<WeakLink> cut = new HashSet<>(links);
        pieces.weakLinks().stream()
                .filter(link -> !cut.contains(link))
                .forEach(link -> rest.connect(pieces.of(link.from()), pieces.of(link.to()), 1));
        return rest.sideOf(pieces.of(node));
    }

    private static int lowest(Set<Integer> nodes) {
        return nodes.stream().min(Integer::compare).orElseThrow();
    }
}
