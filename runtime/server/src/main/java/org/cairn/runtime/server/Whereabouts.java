package org.cairn.runtime.server;

import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Fix;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.server.http.Route;
import org.jspecify.annotations.Nullable;

/** The robot's pose and the map's grid, as trees for JSON. */
final class Whereabouts {
    private final Run run;
    private @Nullable OccupancyGrid grid;
    private double resolution;

    Whereabouts(Run run) {
        this.run = run;
    }

    List<Route> routes() {
        return List.of(
                Route.json("GET", "/api/pose", request -> pose()), Route.json("GET", "/api/grid", request -> grid()));
    }

    /** By rows, along the map's axes. */
    static List<Double> covariance(Fix.Hypothesis place) {
        Covariance c = place.covariance().rotated(place.pose().theta());
        return List.of(c.xx(), c.xy(), c.xt(), c.xy(), c.yy(), c.yt(), c.xt(), c.yt(), c.tt());
    }

    private Map<String, @Nullable Object> pose() {
        Optional<RunListener.Tracked> latest = run.latest();
        Fix fix = latest.map(RunListener.Tracked::fix).orElse(Fix.NONE);
        Map<String, @Nullable Object> pose = new LinkedHashMap<>();
        latest.ifPresent(event -> {
            pose.put("scan", event.scan().index());
            pose.put("stamp_s", event.scan().stamp());
            pose.putAll(describe(event.pose()));
        });
        pose.put("located", fix.located());
        pose.put("covariance", fix.place().map(Whereabouts::covariance).orElse(null));
        pose.put(
                "hypotheses",
                fix.hypotheses().stream().map(Whereabouts::describe).toList());
        return pose;
    }

    private synchronized Map<String, Object> grid() {
        if (grid == null || resolution != run.mapperOptions().gridResolutionMetres()) {
            resolution = run.mapperOptions().gridResolutionMetres();
            grid = new OccupancyGrid(resolution);
        }
        grid.update(run.map().view());
        GridImage image = grid.image();
        return new TreeMap<>(Map.of(
                "width",
                image.width(),
                "height",
                image.height(),
                "resolution_m",
                image.resolution(),
                "origin",
                describe(image.origin()),
                "cells",
                Base64.getEncoder().encodeToString(image.chances())));
    }

    private static Map<String, Object> describe(Fix.Hypothesis place) {
        Map<String, Object> entry = describe(place.pose());
        entry.put("probability", place.probability());
        return entry;
    }

    private static Map<String, Object> describe(Pose pose) {
        return new TreeMap<>(Map.of("x_m", pose.x(), "y_m", pose.y(), "theta_rad", pose.theta()));
    }
}
