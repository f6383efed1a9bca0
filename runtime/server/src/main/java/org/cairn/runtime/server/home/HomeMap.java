package org.cairn.runtime.server.home;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.InputException;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.commands.StartMap;
import org.cairn.runtime.control.Home;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.store.MapFile;
import org.jspecify.annotations.Nullable;

/** Decides which map a container starts from, such that no map is lost and a map to localise in is never changed. */
public final class HomeMap {
    private static final int MAX_EARLIER_MAPS = 1000;

    private final Home home;
    private final SavedMap start;
    private final Mode mode;
    private final String resumed;
    private final boolean displacesOwn;
    private final List<Path> fixedFiles;

    /**
     * Reads the home's own map and compares it with the one that the flags name.
     *
     * @param named the file of {@code --resume} or {@code --localize}, which {@code flags} holds
     */
    public HomeMap(Home home, Setup flags, @Nullable Path named, Mode remembered) throws IOException {
        this.home = home;
        boolean hasOwn = Files.exists(home.map());
        resumed = named == null || flags.mode() != Mode.MAP || isSameFile(named, home.map()) ? "" : digest(named);
        SavedMap own =
                !hasOwn ? SavedMap.EMPTY : isSameFile(named, home.map()) ? flags.start() : MapFile.read(home.map());
        if (named == null) {
            mode = own.isEmpty() ? Mode.MAP : remembered;
            displacesOwn = false;
            start = own;
        } else {
            mode = flags.mode();
            MapView wanted = flags.start().view();
            // The first start with a file rolls back to it. A service restarts with the same one, and must then go on.
            // A home that does not say what it resumed is from before that was noted, and is taken to be restarting.
            boolean restart = mode == Mode.MAP
                    && (Files.exists(home.resumed())
                            ? new String(Files.readAllBytes(home.resumed()), UTF_8).equals(resumed)
                                    && hasOwn
                                    && own.view().floorPlan().equals(wanted.floorPlan())
                            : continues(own.view(), wanted));
            boolean ownServes = restart || (continues(own.view(), wanted) && isSame(own.view(), wanted));
            displacesOwn = hasOwn && !ownServes;
            start = ownServes ? own : flags.start();
        }
        fixedFiles = named != null && mode == Mode.LOCALIZE ? StartMap.files(named) : List.of();
    }

    public SavedMap start() {
        return start;
    }

    public boolean isSameAsLastTime() {
        return !displacesOwn;
    }

    /** The files that the map to localise in was read from. */
    public List<Path> fixedFiles() {
        return fixedFiles;
    }

    public Mode mode() {
        return mode;
    }

    /** Whether a path leads to the file of {@code --localize}. */
    public boolean isFixed(Path file) {
        return fixedFiles.stream().anyMatch(fixed -> isSameFile(fixed, file));
    }

    /** Whether the home's own map is the file of {@code --localize}. */
    public boolean ownIsFixed() {
        return isFixed(home.map());
    }

    public boolean isOwn(Path file) {
        return isSameFile(home.map(), file);
    }

    /** Moves the home's map out of the way if another takes its place. */
    public void makeRoom(Consumer<String> news) throws IOException {
        if (displacesOwn) {
            setAside(news);
        }
        if (!Files.exists(home.resumed())
                || !Arrays.equals(Files.readAllBytes(home.resumed()), resumed.getBytes(UTF_8))) {
            OutputFiles.replace(home.resumed(), out -> out.write(resumed.getBytes(UTF_8)));
        }
    }

    /** Frees the place of the home's map, which is {@code own} by now, for another while the container runs. */
    public void giveWay(MapView own, MapView next, Consumer<String> news) throws IOException {
        String[] earlier = home.earlierMaps().toFile().list();
        // A floor plan alone is a copy of what a file or a map server holds.
        if (own.scanCount() == 0 || (continues(next, own) && isSame(own, next))) {
            Files.deleteIfExists(home.map());
        } else if (earlier != null && earlier.length >= MAX_EARLIER_MAPS) {
            throw new InputException(
                    home.earlierMaps().toString(),
                    "it holds " + MAX_EARLIER_MAPS + " maps, which is the limit",
                    "Remove some.");
        } else {
            setAside(news);
        }
    }

    /** A name that is free among the home's earlier maps. */
    public Path nextEarlierMap() throws IOException {
        Path folder = Files.createDirectories(home.earlierMaps());
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> folder.resolve("map-" + number + ".cairn"))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
    }

    private void setAside(Consumer<String> news) throws IOException {
        Path target = nextEarlierMap();
        Files.move(home.map(), target);
        OutputFiles.flushFolder(home.earlierMaps());
        Files.deleteIfExists(home.lastPlace());
        news.accept("The home held another map, which is now " + target + ".");
    }

    private static String digest(Path file) throws IOException {
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Whether a map begins with all of another's scans. */
    static boolean continues(MapView later, MapView earlier) {
        int recordings = earlier.recordings().size();
        return (earlier.floorPlan().equals(later.floorPlan()) || earlier.nodeCount() == 0)
                && later.scanCount() >= earlier.scanCount()
                && later.recordings().size() >= recordings
                && later.recordings().subList(0, recordings).equals(earlier.recordings())
                && IntStream.range(0, earlier.scanCount()).allMatch(i -> isSameScan(later.scan(i), earlier.scan(i)));
    }

    private static boolean isSameScan(Scan later, Scan earlier) {
        return later.equals(earlier) || later.equals(earlier.withoutRanges());
    }

    private static boolean isSame(MapView a, MapView b) {
        return a.scanCount() == b.scanCount()
                && a.constraints().equals(b.constraints())
                && a.nodes().equals(b.nodes())
                && a.nodes().stream().allMatch(node -> a.estimate(node.id()).equals(b.estimate(node.id())));
    }

    private static boolean isSameFile(@Nullable Path a, Path b) {
        try {
            return a != null && Files.isSameFile(a, b);
        } catch (IOException absent) {
            return false;
        }
    }
}
