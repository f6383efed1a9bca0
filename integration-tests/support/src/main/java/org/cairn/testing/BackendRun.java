package org.cairn.testing;

import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Solution;

/** One back-end and a map, to which all that it proposes is applied. */
public final class BackendRun extends PlainContext {
    private final Backend backend;
    private MapView view;

    /** Opens the plug-in at its defaults on a map. */
    public BackendRun(BackendPlugin plugin, MapView start) {
        this(plugin, Map.of(), start);
    }

    public BackendRun(BackendPlugin plugin, Map<String, ?> options, MapView start) {
        super(options);
        view = start;
        backend = plugin.open(this);
        backend.catchUp(start);
    }

    public Backend backend() {
        return backend;
    }

    public MapView view() {
        return view;
    }

    public Solution solve() {
        return applied(backend.solve(view, OptionalInt.empty()));
    }

    public Solution solve(int maxIterations) {
        return applied(backend.solve(view, OptionalInt.of(maxIterations)));
    }

    /** Goes on to a later version of the map, and updates the back-end. */
    public BackendRun update(MapView next) {
        view = next.apply(backend.update(next), "backend");
        return this;
    }

    /** Changes the map, and updates the back-end. */
    public BackendRun edit(Consumer<Proposal.Builder> change) {
        Proposal.Builder proposal = Proposal.on(view);
        change.accept(proposal);
        return update(view.apply(proposal.build(), "test"));
    }

    /** Updates the back-end after each of so many steps. */
    public BackendRun drive(Walk walk, int steps) {
        for (int step = 0; step < steps; step++) {
            update(walk.step(view));
        }
        return this;
    }

    private Solution applied(Solution solution) {
        view = view.apply(solution.proposal(), "backend");
        return solution;
    }
}
