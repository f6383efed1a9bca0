package org.cairn.testing;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.Options;

/** Stands in for the runtime around a worker that needs no other, and keeps all that the worker says. */
public class PlainContext implements Context {
    private final Map<String, ?> options;
    private final List<String> information = new CopyOnWriteArrayList<>();
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final List<String> states = new CopyOnWriteArrayList<>();
    private final Map<String, Double> figures = new ConcurrentHashMap<>();

    public PlainContext(Map<String, ?> options) {
        this.options = options;
    }

    public List<String> information() {
        return information;
    }

    public List<String> warnings() {
        return warnings;
    }

    public List<String> states() {
        return states;
    }

    /** The last value that was reported under a name, or NaN. */
    public double figure(String name) {
        return figures.getOrDefault(name, Double.NaN);
    }

    @Override
    public <A extends Annotation> A options(Class<A> type) {
        return Options.of(type, options);
    }

    @Override
    public long seed() {
        return 1;
    }

    @Override
    public int threads() {
        return 1;
    }

    @Override
    public Matcher openMatcher() {
        throw new UnsupportedOperationException("This context has no matcher");
    }

    @Override
    public Matcher openLoopMatcher() {
        return openMatcher();
    }

    @Override
    public Optional<Covariance> uncertainty(MapView view, int from, int to) {
        return Optional.empty();
    }

    @Override
    public void inform(String message) {
        information.add(message);
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public void state(String state) {
        states.add(state);
    }

    @Override
    public void report(String name, double value) {
        figures.put(name, value);
    }
}
