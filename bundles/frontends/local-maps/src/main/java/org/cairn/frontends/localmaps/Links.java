package org.cairn.frontends.localmaps;

import java.util.ArrayList;
import java.util.List;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.lib.features.Relation;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * What the global level knows of one local map: constraints between its keyframes, which are replaced as it improves.
 *
 * <p>The links of one map are correlated, and a back-end takes constraints as independent. So all of them are weakened
 * by the least factor with which their information, taken together, exceeds the filter's in no direction. Nothing is
 * then counted twice, whichever back-end reads them.
 */
final class Links {
    /** What real scanners add, by their timing and calibration, to any pose. It also keeps a link invertible. */
    private static final Covariance FLOOR = Covariance.ofSigmas(0.003, 0.003, 0.001);

    private static final int UNPUBLISHED = -1;

    private record Link(int constraint, Constraint.Kind kind, RelativePose measurement) {}

    private final LocalMap map;
    private final List<Link> links = new ArrayList<>();

    Links(LocalMap map) {
        this.map = map;
    }

    int size() {
        return links.size();
    }

    boolean contains(int constraint) {
        return links.stream().anyMatch(link -> link.constraint() == constraint);
    }

    /** Adds a link, which the next {@link #publish} measures. */
    void add(Constraint.Kind kind, int from, int to) {
        links.add(new Link(UNPUBLISHED, kind, new RelativePose(from, to, Pose.IDENTITY, FLOOR.toInformation())));
    }

    /** Makes a link of a recogniser's constraint, since the map now holds all that it says. */
    void adopt(int constraint, RelativePose measurement) {
        links.add(new Link(constraint, Constraint.Kind.LOOP, measurement));
    }

    void takeOver(Links other) {
        links.addAll(other.links);
    }

    /** Proposes the map's present knowledge. A link that someone else has changed or removed is left to them. */
    void publish(MapView view, Proposal.Builder proposal) {
        links.removeIf(link -> link.constraint() != UNPUBLISHED && !isUntouched(link, view));
        List<RelativePose> measured = measure();
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            int id = link.constraint();
            if (id == UNPUBLISHED) {
                id = proposal.addConstraint(link.kind(), measured.get(i));
            } else {
                proposal.replaceConstraint(id, measured.get(i));
            }
            links.set(i, new Link(id, link.kind(), measured.get(i)));
        }
    }

    private static boolean isUntouched(Link link, MapView view) {
        return view.hasConstraint(link.constraint())
                && view.constraint(link.constraint()).measurement().equals(link.measurement());
    }

    private List<RelativePose> measure() {
        List<Relation> relations = new ArrayList<>();
        List<Covariance> marginals = new ArrayList<>();
        for (Link link : links) {
            var from = map.keyframe(link.measurement().from());
            var to = map.keyframe(link.measurement().to());
            relations.add(Relation.link(from, to));
            marginals.add(map.filter.covarianceOf(from, to).plus(FLOOR));
        }
        double overlap = links.isEmpty() ? 1 : overlap(map.filter.covarianceOf(relations), marginals);
        List<RelativePose> measured = new ArrayList<>();
        for (int i = 0; i < links.size(); i++) {
            int from = links.get(i).measurement().from();
            int to = links.get(i).measurement().to();
            Pose pose = map.keyframe(from).pose().between(map.keyframe(to).pose());
            Information information = marginals.get(i).times(overlap).toInformation();
            measured.add(new RelativePose(from, to, pose, information));
        }
        return measured;
    }

    /** The largest eigenvalue of the links' joint covariance once each is whitened by its own, and at least 1. */
    private static double overlap(DMatrixRMaj joint, List<Covariance> marginals) {
        int size = joint.numRows;
        DMatrixRMaj root = new DMatrixRMaj(size, size);
        for (int i = 0; i < marginals.size(); i++) {
            Covariance c = marginals.get(i);
            double[][] block = {{c.xx(), c.xy(), c.xt()}, {c.xy(), c.yy(), c.yt()}, {c.xt(), c.yt(), c.tt()}};
            CommonOps_DDRM.insert(new DMatrixRMaj(block), root, 3 * i, 3 * i);
        }
        DecompositionFactory_DDRM.chol(true).decompose(root);
        TriangularSolver_DDRM.solveL(root.data, joint.data, size, size);
        CommonOps_DDRM.transpose(joint);
        TriangularSolver_DDRM.solveL(root.data, joint.data, size, size);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false, true);
        if (!eigen.decompose(joint)) {
            return marginals.size();
        }
        double largest = 1;
        for (int i = 0; i < size; i++) {
            largest = Math.max(largest, eigen.getEigenvalue(i).real);
        }
        return largest;
    }
}
