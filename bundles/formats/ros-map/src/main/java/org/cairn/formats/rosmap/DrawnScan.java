package org.cairn.formats.rosmap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cairn.api.sensor.PosedScan;

/**
 * A scan in the grid, with what the walls that other scans saw say of its beams. A beam that went through a shiny wall
 * was reflected there or passed glass: it says nothing against the wall, and nothing of what lies behind.
 */
final class DrawnScan {
    /** No beam is treated specially. */
    static final float[] NO_STOPS = {};

    private static final int SCANS_FOR_EACH_PROBE = 8;
    private static final double REFLECTED_SHARE = 0.02;

    final PosedScan posed;
    /** As painted: for each beam NaN, or the metres for which it clears the floor instead of ending in a hit. */
    float[] stops = NO_STOPS;

    private List<Patch> missed = List.of();
    private List<Patches.Crossing> crossings = List.of();

    DrawnScan(PosedScan posed) {
        this.posed = posed;
    }

    /**
     * Works out the stops of scans that are not painted yet, given in order. Few scans are reflected, so some are traced
     * as probes, and those between them only if a probe was.
     */
    static void findStops(List<DrawnScan> scans, Patches patches, double cellMetres) {
        boolean[] reflected = new boolean[scans.size() / SCANS_FOR_EACH_PROBE + 2];
        Arrays.fill(reflected, true);
        for (int i = 0; i < scans.size(); i += SCANS_FOR_EACH_PROBE) {
            scans.get(i).trace(patches);
        }
        for (int i = 0; i < scans.size(); i += SCANS_FOR_EACH_PROBE) {
            reflected[i / SCANS_FOR_EACH_PROBE] = scans.get(i).isReflected();
        }
        for (int i = 0; i < scans.size(); i++) {
            int probe = i / SCANS_FOR_EACH_PROBE;
            if (i % SCANS_FOR_EACH_PROBE != 0 && (reflected[probe] || reflected[probe + 1])) {
                scans.get(i).trace(patches);
            }
        }
        scans.forEach(scan -> scan.stops = scan.wantedStops(patches, cellMetres));
    }

    /** Follows the returns through the walls, and counts against a wall those that faced it and still went through. */
    void trace(Patches patches) {
        takeBackMisses();
        Rays rays = new Rays(posed);
        crossings = new ArrayList<>();
        missed = new ArrayList<>();
        for (int beam = 0; rays.laser && beam < rays.count; beam++) {
            if (rays.range[beam] < Float.POSITIVE_INFINITY) {
                followReturn(patches, rays, beam);
            }
        }
    }

    /** The {@link #stops} that it should have. Call it once after {@link #trace}, when all scans have been traced. */
    float[] wantedStops(Patches patches, double cellMetres) {
        float[] wanted = openFloor(patches);
        for (Patches.Crossing crossing : crossings) {
            if (crossing.patch().isShiny()) {
                // An oblique beam runs through the wall's own cells long before it meets the wall.
                wanted = stopped(wanted, crossing.beam(), crossing.metres() - cellMetres / crossing.facing());
            }
        }
        crossings = List.of();
        return wanted;
    }

    void takeBackMisses() {
        missed.forEach(patch -> patch.misses--);
        missed = List.of();
    }

    private boolean isReflected() {
        long stopped = crossings.stream()
                .filter(crossing -> crossing.patch().isShiny())
                .mapToInt(Patches.Crossing::beam)
                .distinct()
                .count();
        return stopped >= REFLECTED_SHARE * posed.scan().beamCount();
    }

    /** A known wall near a beam with no return makes it a dropout. */
    private float[] openFloor(Patches patches) {
        float[] open = NO_STOPS;
        float[] depths = OpenFloor.depths(posed.scan().sweep());
        if (depths.length > 0) {
            Rays rays = new Rays(posed);
            List<Patches.Crossing> walls = new ArrayList<>();
            for (int beam = 0; beam < rays.count; beam++) {
                if (depths[beam] > 0 && rays.range[beam] > 0) {
                    walls.clear();
                    patches.cross(rays, beam, 2 * depths[beam], true, walls);
                    open = walls.isEmpty() ? stopped(open, beam, depths[beam]) : open;
                }
            }
        }
        return open;
    }

    /** Once a wall may have reflected the beam, it says nothing against those further on. */
    private void followReturn(Patches patches, Rays rays, int beam) {
        int first = crossings.size();
        patches.cross(rays, beam, Math.min(rays.range[beam], ScanPainter.MAX_RANGE_METRES), false, crossings);
        for (int i = first; i < crossings.size(); i++) {
            Patches.Crossing crossing = crossings.get(i);
            if (!crossing.patch().isMissedBy(rays, beam, crossing.metres())) {
                break;
            }
            crossing.patch().misses++;
            missed.add(crossing.patch());
        }
    }

    private float[] stopped(float[] earlier, int beam, double metres) {
        float[] all = earlier;
        if (all.length == 0) {
            all = new float[posed.scan().beamCount()];
            Arrays.fill(all, Float.NaN);
        }
        all[beam] = all[beam] < metres ? all[beam] : (float) metres;
        return all;
    }
}
