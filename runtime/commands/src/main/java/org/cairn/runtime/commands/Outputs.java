package org.cairn.runtime.commands;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Scan;
import org.cairn.formats.posegraph.G2oExport;
import org.cairn.formats.rosmap.MapPicture;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.formats.rosmap.RosMap;
import org.cairn.formats.trajectory.StampedPose;
import org.cairn.formats.trajectory.Tum;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Report;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.quality.Problem;
import org.cairn.runtime.quality.Quality;
import org.cairn.runtime.store.MapFile;

/** The files that a run leaves. They replace earlier ones all together or not at all. */
public final class Outputs {
    /** What the report says. */
    public record Written(Status status, Quality quality) {}

    private Outputs() {}

    /** Writes the run as it stands, finished or not. */
    public static Written write(Run run, Path folder) {
        try (OutputFiles files = OutputFiles.in(folder)) {
            return write(run, files, true);
        }
    }

    /** The same into a folder that is open; without {@code withMapFile} its {@code map.cairn} is left alone. */
    public static Written write(Run run, OutputFiles files, boolean withMapFile) {
        SavedMap map = run.map();
        boolean localising = run.status().mode() == Mode.LOCALIZE;
        MapView view = localising ? run.view() : map.view();
        int firstScan = localising ? map.view().scanCount() : 0;
        CompletableFuture<Quality> judged = CompletableFuture.supplyAsync(() -> Quality.of(map.view()));
        CompletableFuture<Void> data = CompletableFuture.runAsync(() -> {
            if (withMapFile) {
                MapFile.write(map, files.draft(MapFile.NAME));
            }
            files.write("graph.g2o", out -> G2oExport.write(map.view(), out));
            files.write("trajectory.tum", out -> Tum.write(trajectory(view, firstScan), out));
        });
        OccupancyGrid grid;
        try {
            grid = OccupancyGrid.of(map.view(), run.mapperOptions().gridResolutionMetres());
            RosMap.write(grid.image(), map.view().scanCount() == 0 ? view : map.view(), marks(await(judged)), files);
        } finally {
            await(data);
        }
        Status status = run.status();
        Map<String, Object> report = Report.of(status);
        report.put("quality", await(judged).tree());
        grid.warning().ifPresent(warning -> {
            System.err.println("warning: " + warning);
            report.put(
                    "warnings",
                    Stream.concat(status.warnings().stream(), Stream.of(warning))
                            .toList());
        });
        files.write("report.json", out -> out.write(Json.pretty(report).getBytes(StandardCharsets.UTF_8)));
        files.commit();
        return new Written(status, await(judged));
    }

    /** Numbered in the report's order. */
    private static List<MapPicture.Mark> marks(Quality quality) {
        List<MapPicture.Mark> marks = new ArrayList<>();
        for (int i = 0; i < quality.problems().size(); i++) {
            for (Problem.Place place : quality.problems().get(i).places()) {
                marks.add(new MapPicture.Mark(i + 1, place.x(), place.y(), place.radius()));
            }
        }
        return marks;
    }

    /** Each scan's pose under its own stamp, or under its index if all of its recording's stamps are the same. */
    static List<StampedPose> trajectory(MapView view, int firstScan) {
        BitSet hasClock = new BitSet();
        for (int index = firstScan + 1; index < view.scanCount(); index++) {
            Scan scan = view.scan(index);
            Scan previous = view.scan(index - 1);
            if (scan.recording() == previous.recording() && scan.stamp() != previous.stamp()) {
                hasClock.set(scan.recording());
            }
        }
        List<StampedPose> poses = new ArrayList<>();
        for (int index = firstScan; index < view.scanCount(); index++) {
            Scan scan = view.scan(index);
            boolean alone = view.recordings().get(scan.recording()).firstScan() == index
                    && (index + 1 == view.scanCount() || view.scan(index + 1).recording() != scan.recording());
            double stamp = alone || hasClock.get(scan.recording()) ? scan.stamp() : index - firstScan;
            poses.add(new StampedPose(stamp, view.scanPose(index)));
        }
        return poses;
    }

    private static <T> T await(CompletableFuture<T> task) {
        try {
            return task.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
