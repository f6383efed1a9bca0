package org.cairn.runtime.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.lib.graphs.GaussNewton;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.Problem;
import org.cairn.testing.StreetWalk;
import org.junit.jupiter.api.Test;

class InnovationsTest {
    /** Three degrees of freedom, and a little more because the covariance is itself estimated. */
    @Test
    void trueClosuresScatterAsChiSquare() {
        int walks = 200;
        double sum = 0;
        for (int seed = 0; seed < walks; seed++) {
            StreetWalk walk = new StreetWalk(3, seed);
            MapView view = walk.walk(40 + seed / 4);
            Graph solved = new Problem(view).graph();
            GaussNewton.solve(solved, 20, 1e-6);
            Proposal.Builder closure = Proposal.on(view);
            closure.addConstraint(Constraint.Kind.LOOP, walk.measure(5, 38));
            Graph closed = new Problem(view.apply(closure.build(), "test")).graph();
            sum += new Innovations(solved).of(closed, closed.edgeCount() - 1).chi2();
        }
        assertThat(sum / walks).isBetween(2.7, 4.2);
    }
}
