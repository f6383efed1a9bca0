package org.cairn.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.annotation.Annotation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.Options;

/** What a worker gets in place of the runtime. Its matcher knows the truth, so no fault is another plug-in's. */
record TestContext(Map<String, ?> values, int threads) implements Context {

    @Override
    public <A extends Annotation> A options(Class<A> type) {
        return Options.of(type, values);
    }

    @Override
    public long seed() {
        return 1;
    }

    @Override
    public Matcher openMatcher() {
        return reference -> (query, guess, uncertainty) -> Tour.trueMatch(reference, query);
    }

    @Override
    public Matcher openLoopMatcher() {
        return openMatcher();
    }

    @Override
    public Optional<Covariance> uncertainty(MapView view, int from, int to) {
        Map<Integer, Covariance> reached = new HashMap<>(Map.of(from, Covariance.ZERO));
        Deque<Integer> frontier = new ArrayDeque<>(List.of(from));
        while (!frontier.isEmpty() && !reached.containsKey(to)) {
            int node = frontier.remove();
            Covariance here = reached.getOrDefault(node, Covariance.ZERO);
            for (int id : view.constraintsAt(node)) {
                Constraint constraint = view.constraint(id);
                if (constraint.enabled() && constraint.measurement() instanceof Measurement.RelativePose link) {
                    int next = link.from() == node ? link.to() : link.from();
                    Pose step = view.estimate(node).between(view.estimate(next));
                    Covariance own = link.information().toCovariance().orElse(Covariance.ZERO);
                    if (reached.putIfAbsent(next, here.carriedBy(step).plus(own)) == null) {
                        frontier.add(next);
                    }
                }
            }
        }
        return Optional.ofNullable(reached.get(to));
    }

    @Override
    public void inform(String message) {}

    @Override
    public void warn(String message) {}

    @Override
    public void state(String state) {}

    @Override
    public void report(String name, double value) {
        assertTrue(name.matches("[a-z0-9_]+"), "the figure " + name + " is not lower case with underscores");
    }
}
