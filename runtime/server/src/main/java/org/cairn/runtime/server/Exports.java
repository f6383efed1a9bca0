package org.cairn.runtime.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.commands.Outputs;
import org.cairn.runtime.control.Home;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.quality.Quality;
import org.cairn.runtime.server.home.HomeMap;
import org.cairn.runtime.server.http.Exchange;
import org.cairn.runtime.store.MapFile;

/** Writes a run's outputs, one set at a time, and never over a map file that is in use. */
final class Exports {
    /** Places to try when the home is full. The first outlasts a reboot, and the last is in memory. */
    private static final List<Path> ELSEWHERE = Stream.of("/var/tmp", System.getProperty("java.io.tmpdir"), "/dev/shm")
            .map(Path::of)
            .toList();

    private final Run run;
    private final HomeMap map;
    private final Home home;

    Exports(Run run, Home home, HomeMap map) {
        this.run = run;
        this.map = map;
        this.home = home;
    }

    /** Writes the outputs of the map as it stands. */
    synchronized String save(Path folder) {
        return write(folder, map.isOwn(folder.resolve(MapFile.NAME)));
    }

    /** Writes the outputs once nothing appends to the home's map any more. */
    synchronized String writeFinal(Path folder) {
        return write(folder, false);
    }

    /** Writes the outputs into a new folder wherever there is room. */
    Optional<Path> rescue() {
        return writeElsewhere().map(Scratch::folder);
    }

    /** Answers with the outputs as a zip file. */
    void download(Exchange exchange) throws IOException {
        try (Scratch scratch = writeScratch()) {
            try (ZipOutputStream zip = new ZipOutputStream(exchange.stream("application/zip"))) {
                zip.setLevel(Deflater.BEST_SPEED);
                for (Path file : scratch.files()) {
                    zip.putNextEntry(new ZipEntry(file.getFileName().toString()));
                    Files.copy(file, zip);
                }
            }
        }
    }

    Scratch scratch() throws IOException {
        return new Scratch(home);
    }

    private Scratch writeScratch() throws IOException {
        try {
            return fill(new Scratch(home));
        } catch (IOException | InputException full) {
            return writeElsewhere()
                    .orElseThrow(() -> new InputException(
                            "map.zip",
                            "no place has room for its files",
                            "Free some space, or use `cairn ctl save DIR`.",
                            full));
        }
    }

    private Optional<Scratch> writeElsewhere() {
        for (Path place : ELSEWHERE) {
            try {
                return Optional.of(fill(new Scratch(place)));
            } catch (IOException | InputException full) {
                // The next may have room.
            }
        }
        return Optional.empty();
    }

    private synchronized Scratch fill(Scratch scratch) throws IOException {
        try {
            Outputs.write(run, scratch.folder());
            return scratch;
        } catch (RuntimeException e) {
            scratch.close();
            throw e;
        }
    }

    private String write(Path folder, boolean mapFileInUse) {
        boolean withMapFile = !mapFileInUse && !map.isFixed(folder.resolve(MapFile.NAME));
        Quality quality;
        try (OutputFiles files = OutputFiles.in(folder)) {
            files.spare(map.fixedFiles());
            quality = Outputs.write(run, files, withMapFile).quality();
        }
        return quality.line() + " The map is in " + folder
                + (withMapFile ? "." : ", whose " + MapFile.NAME + " is in use and was left alone.");
    }
}
