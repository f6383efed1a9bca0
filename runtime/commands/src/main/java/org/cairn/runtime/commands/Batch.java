package org.cairn.runtime.commands;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.cairn.api.plugin.InputException;
import org.cairn.formats.trajectory.Tum;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.quality.Quality;
import org.cairn.runtime.store.MapFile;

/** Takes a run from its input to its files, for the commands that end by themselves. */
final class Batch {
    private static final Duration REDRAW = Duration.ofMillis(100);

    private final Run run;
    private final Path folder;
    private final boolean strict;
    private List<Path> spared = List.of();

    /** With {@code strict}, a map that is not good is a failure. */
    Batch(Run run, Path folder, boolean strict) {
        this.strict = strict;
        this.run = run;
        this.folder = folder;
    }

    /** Leaves these files as they are, should they lie in the folder. */
    Batch sparing(List<Path> files) {
        spared = files;
        return this;
    }

    /**
     * Maps, closes the run, and returns the exit code.
     *
     * @param inputs the parts of one recording; none for a run that has its scans already
     * @param withMapFile false to leave the folder's {@code map.cairn} alone
     */
    int complete(List<String> inputs, boolean withMapFile) throws InterruptedException {
        Outputs.Written written;
        try (run;
                Progress progress = new Progress()) {

            run.addListener(progress);
            boolean localising = run.status().mode() == Mode.LOCALIZE;
            LivePoses live = new LivePoses(localising);
            run.addListener(live);
            if (!inputs.isEmpty()) {
                run.addSource(inputs);
            }
            try (OutputFiles files = OutputFiles.in(folder)) {
                files.spare(spared);
                if (withMapFile) {
                    // If this fails, so does the writing, which reports it.
                    Future<?> unused = CompletableFuture.runAsync(MapFile::preload);
                }
                if (!inputs.isEmpty()) {
                    track(inputs.get(0), progress);
                }
                progress.show("solving", 1);

                run.finish();
                progress.show("writing", 1);
                if (!inputs.isEmpty()) {
                    int firstScan = localising ? run.map().view().scanCount() : 0;
                    files.write("live.tum", out -> Tum.write(live.trajectory(run.view(), firstScan), out));
                }
                written = Outputs.write(run, files, withMapFile);
            }
        }
        Status status = written.status();
        // A bare floor plan has no scans to be judged by.
        if (run.map().view().scanCount() > 0) {
            System.err.println(written.quality().line());
        }
        summarise(status);
        if (!status.quarantines().isEmpty()) {
            System.err.println("cairn: " + status.quarantines().get(0).plugin() + " failed, so the map in " + folder
                    + " was not made as you asked.");
            return CommandLines.FAILURE;
        }
        boolean lost = status.mode() == Mode.LOCALIZE && !status.located();
        return strict && (lost || written.quality().verdict() != Quality.Verdict.GOOD) ? CommandLines.FAILURE : 0;
    }

    private void track(String input, Progress progress) throws InterruptedException {
        AtomicBoolean enough = new AtomicBoolean();
        if (run.hasLiveSource()) {
            Signals.onStop(() -> enough.set(true));
            progress.notice(false, input + " is live. Ctrl-C finishes the map and writes it.");
        }
        while (!enough.get() && !run.awaitInput(REDRAW)) {
            progress.show("mapping", run.progress());
        }
        Status status = run.status();
        if (status.scansUsed() == 0) {
            String dropped =
                    status.scansDropped().isEmpty() ? "" : " that can be used (dropped: " + status.scansDropped() + ")";
            throw new InputException(input, "it has no scans" + dropped, "Give a recording of a range scanner.");
        }
    }

    private void summarise(Status status) {
        if (!status.located() && status.mode() == Mode.LOCALIZE) {
            System.err.println(
                    "warning: the robot is not located at the end, so its latest poses are not in the map's frame. Check that the map is of this place, or give --pose.");
        } else if (!status.located()) {
            System.err.println(
                    "warning: the robot's last position is not tied to the map's first keyframe, so its latest"
                            + " poses are in a frame of their own. Give --pose, or a recording that overlaps the map.");
        }
        status.scansDropped()
                .forEach((reason, count) -> System.err.println("warning: " + count + " scans dropped: " + reason));
        String scans = status.scansRead() == 0 ? "" : status.scansUsed() + " scans, ";
        System.err.printf(
                Locale.ROOT,
                "%s%d keyframes, %d loop closures in %.1f s. The map is %s%n",
                scans,
                status.keyframes(),
                status.loopClosures(),
                status.seconds(),
                folder.resolve("map.png"));
    }
}
