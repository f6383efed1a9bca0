package org.cairn.lib.places;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.lib.places.RigidPieces.WeakLink;
import org.jspecify.annotations.Nullable;

/**
 * Finds the least surprising way in which the graph could have come to miss a closure: it drifted, it does not connect
 * the two ends, or the weakest links between them are wrong. Links that their scans bear out are never blamed, so a
 * mere copy of a place cannot overrule them. It follows one map as that changes. Not thread-safe.
 */
public final class GraphPrior {
    /** Across links with less support than this, the graph's own word is in doubt by the difference. */
    private static final double TRUSTED = 10;

    private final RigidPieces pieces = new RigidPieces();
    private @Nullable MapView overruled;

    /**
     * Why the graph differs from a closure. It holds until the next question about another view.
     *
     * @param surprise on the scale of {@link Surprise}
     * @param cut the links that have to give way, if that is the reason
     */
    public record Explanation(double surprise, Optional<Cut> cut) {
        /** Whether the two nodes would move apart. */
        public boolean separates(int a, int b) {
            return cut.isPresent() && cut.get().separates(a, b);
        }
    }

    /**
     * Explains a closure.
     *
     * @param uncertainty of the closure's {@code from} as seen from its {@code to}; empty if they are not connected
     */
    public Explanation explain(MapView view, RelativePose closure, Optional<Covariance> uncertainty) {
        return explain(view, closure, uncertainty, Surprise.MAX);
    }

    /**
     * For a closure that is beyond doubt: has the links that are to blame give way, unless drift is the likelier cause.
     * The closure itself is not added.
     *
     * @return what gave way, in words for the user
     */
    public Optional<String> overrule(
            MapView view, RelativePose closure, Optional<Covariance> uncertainty, Proposal.Builder proposal) {
        Optional<Cut> cut = explain(view, closure, uncertainty, Double.POSITIVE_INFINITY).cut;
        overruled = cut.isPresent() ? view : overruled;
        return cut.map(links -> links.giveWay(view, closure, proposal));
    }

    /** Whether a view still has the estimates that were overruled, so that further matches on it would be misled. */
    public boolean hasOverruled(MapView view) {
        return view.equals(overruled);
    }

    /** Cuts that would cost {@code most} or more are not looked for. */
    private Explanation explain(MapView view, RelativePose closure, Optional<Covariance> uncertainty, double most) {
        if (uncertainty.isEmpty()) {
            // A keyframe stands for about a square metre of floor.
            return new Explanation(Surprise.ofJump(Math.sqrt(view.nodeCount())), Optional.empty());
        }
        pieces.update(view);
        Pose believed = view.estimate(closure.from()).between(view.estimate(closure.to()));
        Covariance drift = uncertainty
                .get()
                .carriedBy(believed)
                .plus(closure.information().toCovariance().orElse(Covariance.ZERO));
        double drifted = Surprise.ofDrift(believed.between(closure.pose()), drift);
        int source = pieces.of(closure.to());
        int sink = pieces.of(closure.from());
        if (source == sink) {
            return new Explanation(drifted, Optional.empty());
        }
        double limit = Math.min(drifted, most);
        double support = network(WeakLink::support).cost(source, sink, Math.max(limit, TRUSTED));
        if (support + Surprise.ofJump(0) < limit) {
            Explanation broken = broken(view, closure, source, sink, limit);
            if (broken.surprise < limit) {
                return broken;
            }
        }
        return new Explanation(Math.max(drifted, TRUSTED - support), Optional.empty());
    }

    private Explanation broken(MapView view, RelativePose closure, int source, int sink, double limit) {
        Pose shift = Cut.shift(view, closure);
        ToDoubleFunction<WeakLink> jump =
                link -> Surprise.ofJump(shift.compose(view.estimate(link.to())).distanceTo(view.estimate(link.to())));
        MinCut network = network(link -> link.support() + (breaks(link) ? jump.applyAsDouble(link) : 0));
        double cost = network.cost(source, sink, limit);
        Set<Integer> side = network.sideOf(source);
        List<WeakLink> links = pieces.weakLinks().stream()
                .filter(link -> side.contains(pieces.of(link.from())) != side.contains(pieces.of(link.to())))
                .toList();
        if (links.stream().noneMatch(GraphPrior::breaks)) {
            cost += links.stream().mapToDouble(jump).min().orElse(limit);
        }
        return new Explanation(cost, Optional.of(new Cut(pieces, side, links)));
    }

    /** Whether cutting the link says that tracking jumped there, which one that has given way before says already. */
    private static boolean breaks(WeakLink link) {
        return !link.isClosure() && link.support() > 0;
    }

    private MinCut network(ToDoubleFunction<WeakLink> cost) {
        MinCut network = new MinCut();
        for (WeakLink link : pieces.weakLinks()) {
            if (pieces.of(link.from()) != pieces.of(link.to())) {
                network.connect(pieces.of(link.from()), pieces.of(link.to()), cost.applyAsDouble(link));
            }
        }
        return network;
    }
}
