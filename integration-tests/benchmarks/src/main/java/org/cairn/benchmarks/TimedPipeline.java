package org.cairn.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.FrontendPlugin;
import org.cairn.api.plugin.Places;
import org.cairn.api.plugin.PlacesPlugin;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.graph.PathUncertainty;
import org.cairn.testing.PlainContext;

/** Runs three plug-ins in turn on this thread, so that the processor time of each can be read for every scan. */
final class TimedPipeline extends PlainContext {
    /** Milliseconds that each role spent on one scan, and on the keyframe made of it if there was one. */
    record Cost(double frontend, double places, double backend) {
        static Cost mean(List<Cost> costs) {
            return new Cost(mean(costs, Cost::frontend), mean(costs, Cost::places), mean(costs, Cost::backend));
        }

        private static double mean(List<Cost> costs, ToDoubleFunction<Cost> role) {
            return costs.stream().mapToDouble(role).average().orElseThrow();
        }

        double total() {
            return frontend + places + backend;
        }
    }

    private final Frontend frontend;
    private final Places places;
    private final Backend backend;
    private MapView view = MapView.EMPTY;
    private long lapStart;

    TimedPipeline(FrontendPlugin frontend, PlacesPlugin places, BackendPlugin backend) {
        super(Map.of());
        this.frontend = frontend.open(this);
        this.places = places.open(this);
        this.backend = backend.open(this);
    }

    /** Maps one recording, and closes the plug-ins. */
    List<Cost> map(List<Scan> scans) {
        List<Cost> costs = new ArrayList<>();
        try (frontend;
                places;
                backend) {
            view = view.startRecording("benchmark", scans.get(0), Pose.IDENTITY);
            List.of(frontend, places, backend).forEach(worker -> worker.catchUp(view));
            scans.stream().skip(1).forEach(scan -> costs.add(take(scan)));
        }
        return costs;
    }

    MapView view() {
        return view;
    }

    @Override
    public Optional<Covariance> uncertainty(MapView map, int from, int to) {
        return backend.marginal(from, to).or(() -> new PathUncertainty(map, from).to(to));
    }

    private Cost take(Scan scan) {
        int next = view.nodeLimit();
        lap();
        view = view.append(scan, frontend.track(view, scan), "frontend");
        double tracking = lap();
        if (!view.hasNode(next)) {
            return new Cost(tracking, 0, 0);
        }
        view = view.apply(backend.update(view), "backend");
        double solving = lap();
        view = view.apply(places.recognise(view, next), "places");
        return new Cost(tracking, lap(), solving);
    }

    private double lap() {
        long before = lapStart;
        lapStart = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        return (lapStart - before) / 1e6;
    }
}
