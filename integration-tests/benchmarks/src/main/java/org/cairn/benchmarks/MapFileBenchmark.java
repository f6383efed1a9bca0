package org.cairn.benchmarks;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.store.MapFile;

/** Saves and opens the largest of the real maps. */
final class MapFileBenchmark implements Benchmark {
    private static final int REPEATS = 3;

    @Override
    public String title() {
        return "Saving and opening a map";
    }

    @Override
    public void run(Bench bench, Page page) throws IOException {
        page.text("""
                The map of mit-killian is opened whole and then saved whole and flushed to disk, three times in one \
                process. The first time includes loading SQLite and the store's classes.""");
        Path out = bench.scratch("out");
        bench.cairn().run("map", bench.plainLog("mit-killian"), "--out", out);
        Page.Table table = page.table("Time", "Scans", "File, MB", "Open, s", "Save, s");
        double slowest = 0;
        for (int repeat = 1; repeat <= REPEATS; repeat++) {
            Path copy = bench.scratch(repeat + ".cairn");
            long start = System.nanoTime();
            SavedMap map = MapFile.read(out.resolve(MapFile.NAME));
            long opened = System.nanoTime();
            MapFile.write(map, copy);
            try (FileChannel file = FileChannel.open(copy, StandardOpenOption.WRITE)) {
                file.force(true);
            }
            double openSeconds = (opened - start) / 1e9;
            double saveSeconds = (System.nanoTime() - opened) / 1e9;
            table.row(repeat, map.view().scanCount(), Files.size(copy) / 1e6, openSeconds, saveSeconds);
            slowest = Math.max(slowest, Math.max(openSeconds, saveSeconds));
        }
        page.target(
                "Saved and opened in under a second each", "at most " + Page.number(slowest, 2) + " s", slowest < 1);
    }
}
