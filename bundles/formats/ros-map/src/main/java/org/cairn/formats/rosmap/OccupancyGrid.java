package org.cairn.formats.rosmap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Changes;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.PosedScan;

/**
 * The occupancy grid of a map, which can follow the map as it changes. Its cells are doubled in size as often as it takes to
 * keep within {@link GridImage#MAX_CELLS}. Not thread-safe.
 */
public final class OccupancyGrid {
    /** A scan is drawn anew once a point this far from the robot has moved by half a cell. */
    private static final double LEVER_METRES = 5;

    private static final double USUAL_RESOLUTION = 0.05;
    private static final int SCANS_WORTH_TWO_THREADS = 500;
    /** A shiny wall shows itself only when the robot draws level, so this many of the latest scans are traced again. */
    private static final int SCANS_TRACED_AGAIN = 100;

    private MapView view = MapView.EMPTY;
    private final double wantedResolution;
    private Extent extent;
    private double resolution;
    private Evidence evidence;
    private ScanSelection selection = new ScanSelection();
    private final BitSet selected = new BitSet();
    private final BitSet leftOut = new BitSet();
    private final NavigableMap<Integer, DrawnScan> drawn = new TreeMap<>();
    private Patches patches = new Patches();
    private Optional<PlanLayer> plan = Optional.empty();

    /** An empty grid of 5 cm cells. */
    public OccupancyGrid() {
        this(USUAL_RESOLUTION);
    }

    /** An empty grid whose cells have a side of this many metres, from 0.001 to 10. */
    public OccupancyGrid(double resolution) {
        if (!(resolution >= 0.001 && resolution <= 10)) {
            throw new IllegalArgumentException("A grid cannot have cells of " + resolution + " m");
        }
        wantedResolution = resolution;
        extent = new Extent(view, resolution);
        this.resolution = extent.resolution();
        evidence = new Evidence(extent.middle());
    }

    /** The grid of a finished map, with 5 cm cells. */
    public static OccupancyGrid of(MapView view) {
        return of(view, USUAL_RESOLUTION);
    }

    /** The grid of a finished map. */
    public static OccupancyGrid of(MapView view, double resolution) {
        OccupancyGrid grid = new OccupancyGrid(resolution);
        grid.update(view);
        return grid;
    }

    /**
     * Follows the map, at a cost that goes with the scans that are new, moved or forgotten.
     *
     * @return the tiles that may look different. If {@link #resolution} has changed, discard all earlier tiles
     */
    public List<Tile> update(MapView next) {
        List<Tile> emptied = List.of();
        boolean samePlan = next.floorPlan().equals(view.floorPlan());
        boolean continues = view.scanCount() == 0
                ? plan.isPresent()
                : next.scanCount() >= view.scanCount()
                        && next.scan(0).stamp() == view.scan(0).stamp();
        if (!samePlan || !continues || !follow(next)) {
            double before = resolution;
            List<Tile> tiles = tiles();
            redraw(next);
            emptied = Stream.concat(resolution == before ? tiles.stream() : Stream.empty(), tiles().stream())
                    .toList();
        }
        view = next;
        return Stream.concat(emptied.stream(), evidence.takeChanged().stream())
                .distinct()
                .toList();
    }

    /** The side of a cell in metres. */
    public double resolution() {
        return resolution;
    }

    /** The tiles that anything was drawn on. */
    public List<Tile> tiles() {
        return plan.map(layer -> Stream.concat(layer.tiles().stream(), evidence.tiles().stream())
                        .distinct()
                        .toList())
                .orElseGet(evidence::tiles);
    }

    /** What the user should be told if scans lie past the limit on the grid's extent. */
    public Optional<String> warning() {
        return leftOut.isEmpty()
                ? Optional.empty()
                : Optional.of(leftOut.cardinality() + " scans, the first being scan " + leftOut.nextSetBit(0)
                        + ", lie more than the limit of " + (int) Extent.MAX_REACH_METRES
                        + " m from the middle of the map and are not in its grid.");
    }

    public GridImage image(Tile tile) {
        return image(List.of(tile));
    }

    /** The smallest rectangle of tiles that holds all that was drawn; or the floor plan as it is, if that is all. */
    public GridImage image() {
        if (plan.isPresent() && drawn.isEmpty()) {
            return GridImage.of(plan.get().plan());
        }
        List<Tile> tiles = tiles();
        return image(tiles.isEmpty() ? List.of(new Tile(0, 0)) : tiles);
    }

    private GridImage image(List<Tile> tiles) {
        int firstX = tiles.stream().mapToInt(Tile::x).min().orElseThrow();
        int firstY = tiles.stream().mapToInt(Tile::y).min().orElseThrow();
        int width = (tiles.stream().mapToInt(Tile::x).max().orElseThrow() - firstX + 1) * Tile.SIDE;
        int height = (tiles.stream().mapToInt(Tile::y).max().orElseThrow() - firstY + 1) * Tile.SIDE;
        byte[] cells = new byte[width * height];
        Arrays.fill(cells, GridImage.UNKNOWN);
        for (Tile tile : tiles) {
            int start = ((tile.y() - firstY) * width + tile.x() - firstX) * Tile.SIDE;
            plan.ifPresent(layer -> layer.draw(tile, cells, start, width));
            evidence.classify(tile, cells, start, width);
        }
        double side = Tile.SIDE * resolution;
        return new GridImage(width, height, resolution, new Pose(firstX * side, firstY * side, 0), cells);
    }

    /** Repaints what has changed, or says that starting afresh is needed or cheaper. */
    private boolean follow(MapView next) {
        Changes changes = next.since(view);
        BitSet touched = new BitSet();
        IntStream.concat(Arrays.stream(changes.scans()), Arrays.stream(changes.placements()))
                .forEach(touched::set);
        Arrays.stream(changes.estimates())
                .filter(next::hasNode)
                .flatMap(node -> Arrays.stream(next.scansOn(node)))
                .forEach(touched::set);
        select(next, view.scanCount());
        touched.and(selected);
        int[] stale = touched.stream().filter(scan -> isStale(next, scan)).toArray();
        if (stale.length > drawn.size() / 2 + SCANS_WORTH_TWO_THREADS) {
            return false;
        }
        List<DrawnScan> old = Arrays.stream(stale)
                .mapToObj(drawn::remove)
                .filter(Objects::nonNull)
                .toList();
        List<DrawnScan> fresh = admit(next, Arrays.stream(stale));
        if (extent.resolution() != resolution) {
            return false;
        }
        paint(evidence, old, -1);
        old.forEach(DrawnScan::takeBackMisses);
        patches.add(old, -1);
        patches.add(fresh, 1);
        List<DrawnScan> recent = drawn.descendingMap().entrySet().stream()
                .limit(stale.length == 0 ? 0 : SCANS_TRACED_AGAIN)
                .filter(entry -> Arrays.binarySearch(stale, entry.getKey()) < 0)
                .map(Map.Entry::getValue)
                .toList();
        recent.forEach(scan -> scan.trace(patches));
        DrawnScan.findStops(fresh, patches, resolution);
        paint(evidence, fresh, 1);
        recent.forEach(this::repaintIfStopsDiffer);
        return true;
    }

    private void repaintIfStopsDiffer(DrawnScan scan) {
        float[] wanted = scan.wantedStops(patches, resolution);
        if (!Arrays.equals(wanted, scan.stops)) {
            paint(evidence, List.of(scan), -1);
            scan.stops = wanted;
            paint(evidence, List.of(scan), 1);
        }
    }

    private boolean isStale(MapView next, int scan) {
        DrawnScan old = drawn.get(scan);
        if (old == null || !old.posed.scan().equals(next.scan(scan))) {
            return true;
        }
        Pose moved = old.posed.pose().between(next.scanPose(scan));
        return moved.length() + LEVER_METRES * Math.abs(moved.theta()) > resolution / 2;
    }

    private void redraw(MapView next) {
        selection = new ScanSelection();
        selected.clear();
        leftOut.clear();
        drawn.clear();
        select(next, 0);
        extent = new Extent(next, wantedResolution);
        List<DrawnScan> scans = admit(next, selected.stream());
        resolution = extent.resolution();
        patches = new Patches();
        plan = next.floorPlan().map(grid -> new PlanLayer(grid, resolution));
        patches.add(scans, 1);
        DrawnScan.findStops(scans, patches, resolution);
        Tile middle = extent.middle();
        int parts = scans.size() < SCANS_WORTH_TWO_THREADS ? 1 : 2;
        List<Evidence> painted = IntStream.range(0, parts)
                .parallel()
                .mapToObj(part -> paint(
                        new Evidence(middle),
                        scans.subList(part * scans.size() / parts, (part + 1) * scans.size() / parts),
                        1))
                .toList();
        evidence = painted.get(0);
        painted.stream().skip(1).forEach(evidence::absorb);
    }

    private void select(MapView next, int firstScan) {
        for (int scan = firstScan; scan < next.scanCount(); scan++) {
            selected.set(scan, selection.takes(next, scan));
        }
    }

    /** Notes scans as drawn, or as left out if they are past the limit. */
    private List<DrawnScan> admit(MapView next, IntStream scans) {
        List<DrawnScan> admitted = new ArrayList<>();
        scans.forEachOrdered(scan -> {
            PosedScan posed = new PosedScan(next.scan(scan), next.scanPose(scan));
            leftOut.set(scan, !extent.include(posed.pose()));
            if (!leftOut.get(scan)) {
                DrawnScan added = new DrawnScan(posed);
                drawn.put(scan, added);
                admitted.add(added);
            }
        });
        return admitted;
    }

    private Evidence paint(Evidence target, List<DrawnScan> scans, int sign) {
        ScanPainter painter = new ScanPainter(target, resolution);
        scans.forEach(scan -> painter.paint(scan, sign));
        return target;
    }
}
