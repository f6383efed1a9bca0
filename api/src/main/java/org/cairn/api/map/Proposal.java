package org.cairn.api.map;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.cairn.api.geometry.Pose;

/**
 * Changes that a plug-in would like made to the map. The runtime checks a proposal and commits all of it or none.
 *
 * <p>The map may have moved on since the view that a proposal was made on. It is then rebased:
 *
 * <ul>
 *   <li>what it adds gets the next free ids, so those that the builder returned hold only within the proposal and
 *       when it is applied to its own view, as a front-end's always is;
 *   <li>a step is dropped if its node or constraint has since been removed or replaced;
 *   <li>nodes added in the meantime move rigidly with the keyframe that the robot was on.
 * </ul>
 *
 * <p>Steps that would move a fixed node or change a pinned constraint are dropped too.
 */
public final class Proposal {
    /** Changes nothing. */
    public static final Proposal NONE = on(MapView.EMPTY).build();

    final MapView base;
    final List<Consumer<Commit>> steps;

    private Proposal(MapView base, List<Consumer<Commit>> steps) {
        this.base = base;
        this.steps = steps;
    }

    /** Starts a proposal whose ids and poses are those of {@code view}. */
    public static Builder on(MapView view) {
        return new Builder(view);
    }

    public boolean isEmpty() {
        return steps.isEmpty();
    }

    /** Collects steps, which are carried out in order and checked then. Not thread-safe. */
    public static final class Builder {
        private final MapView base;
        private final List<Consumer<Commit>> steps = new ArrayList<>();
        private int nextNode;
        private int nextConstraint;

        private Builder(MapView base) {
            this.base = base;
            nextNode = base.nodeLimit();
            nextConstraint = base.constraintLimit();
        }

        /**
         * Makes a keyframe of a scan, and places the scan on it.
         *
         * @param scan the index of the scan being tracked or of an earlier one, or {@link Node#NO_SCAN}
         * @return the keyframe's id
         */
        public int addKeyframe(int scan, Pose estimate) {
            int id = nextNode++;
            steps.add(commit -> commit.addNode(Node.Kind.KEYFRAME, scan, estimate));
            if (scan != Node.NO_SCAN) {
                place(scan, id, Pose.IDENTITY);
            }
            return id;
        }

        /** Adds a point in the map's frame, in metres, and returns its id. */
        public int addLandmark(double x, double y) {
            steps.add(commit -> commit.addNode(Node.Kind.LANDMARK, Node.NO_SCAN, new Pose(x, y, 0)));
            return nextNode++;
        }

        /** Sets a node's estimate, in the map's frame. */
        public Builder move(int node, Pose estimate) {
            return step(commit -> commit.move(node, estimate));
        }

        /**
         * Makes one node of two of the same kind. The heir takes over the other's scans and constraints, as if the two
         * were joined rigidly at their current estimates; constraints that measure both are removed.
         */
        public Builder merge(int node, int heir) {
            return step(commit -> commit.merge(node, heir));
        }

        /** Removes a node with its constraints. It stays if scans are still placed on it. */
        public Builder removeNode(int node) {
            return step(commit -> commit.removeNode(node));
        }

        /** Says that the robot's base was at {@code offset} from a keyframe when it took a scan. */
        public Builder place(int scan, int keyframe, Pose offset) {
            return step(commit -> commit.place(scan, keyframe, offset));
        }

        /** Discards a scan's ranges for good. Its stamp and its place in the trajectory stay. */
        public Builder forgetRanges(int scan) {
            return step(commit -> commit.forgetRanges(scan));
        }

        /** Adds an enabled constraint and returns its id. */
        public int addConstraint(Constraint.Kind kind, Measurement measurement) {
            steps.add(commit -> commit.addConstraint(kind, measurement));
            return nextConstraint++;
        }

        /** Gives a constraint a new measurement, and with it the proposal's author. */
        public Builder replaceConstraint(int constraint, Measurement measurement) {
            return step(commit -> commit.replaceConstraint(constraint, measurement));
        }

        public Builder setEnabled(int constraint, boolean enabled) {
            return step(commit -> commit.setEnabled(constraint, enabled));
        }

        public Builder removeConstraint(int constraint) {
            return step(commit -> commit.removeConstraint(constraint));
        }

        public Proposal build() {
            return new Proposal(base, List.copyOf(steps));
        }

        private Builder step(Consumer<Commit> step) {
            steps.add(step);
            return this;
        }
    }
}
