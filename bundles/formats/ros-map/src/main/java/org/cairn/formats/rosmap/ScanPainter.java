package org.cairn.formats.rosmap;

/** The sensor models: what one scan says about each cell. */
final class ScanPainter {
    /** Beams are drawn no farther than this. */
    static final double MAX_RANGE_METRES = 30;
    /** A scanner farther than this from its robot is not drawn. */
    static final double MAX_MOUNT_METRES = 10;

    private static final int PASS = -64;
    /** Open floor by a beam with no return is a guess, which a single hit outweighs many times. */
    private static final int NO_RETURN = -2;
    /** The floor within this radius of the base is free, since nearly every robot is at least as large. */
    private static final double FOOTPRINT_METRES = 0.16;
    /** A cell is a wall if a quarter of the beams that reach it end there. Odd, so that sums are seldom zero. */
    private static final int HIT = 193;
    /** A beam clears up to this far before its end, so that range noise does not eat into the wall. */
    private static final double CLEARANCE_CELLS = 1.5;
    /** A sonar echo is worth this many laser hits, shared out along its arc. */
    private static final double HITS_PER_ECHO = 3;

    private final Evidence evidence;
    private final double cellsPerMetre;

    ScanPainter(Evidence evidence, double resolution) {
        this.evidence = evidence;
        cellsPerMetre = 1 / resolution;
    }

    /** Adds a scan's evidence for {@code sign} 1, and takes it back for -1. */
    void paint(DrawnScan scan, int sign) {
        Rays rays = new Rays(scan.posed);
        double left = (double) evidence.corner().x() * Tile.SIDE;
        double bottom = (double) evidence.corner().y() * Tile.SIDE;
        for (int beam = 0; beam < rays.count; beam++) {
            boolean stopped = beam < scan.stops.length && !Float.isNaN(scan.stops[beam]);
            double range = stopped ? scan.stops[beam] : rays.range[beam];
            if (!Double.isFinite(range)) {
                continue;
            }
            double x = rays.x[beam] * cellsPerMetre - left;
            double y = rays.y[beam] * cellsPerMetre - bottom;
            double cells = Math.min(range, MAX_RANGE_METRES) * cellsPerMetre;
            int hit = !stopped && rays.hit(beam) ? HIT : 0;
            int pass = Float.isFinite(rays.range[beam]) ? PASS : NO_RETURN;
            if (rays.laser) {
                ray(x, y, rays.cos[beam], rays.sin[beam], cells, sign * pass, sign * hit);
            } else {
                cone(x, y, Math.atan2(rays.sin[beam], rays.cos[beam]), rays.beams.cone(), cells, sign, hit);
            }
        }
        double radius = Math.min(FOOTPRINT_METRES, rays.nearest / 2) * cellsPerMetre;
        footprint(rays.base.x() * cellsPerMetre - left, rays.base.y() * cellsPerMetre - bottom, radius, sign * PASS);
    }

    private void footprint(double x, double y, double radius, int weight) {
        for (int up = -(int) radius; up <= radius; up++) {
            for (int across = -(int) radius; across <= radius; across++) {
                if (across * across + up * up <= radius * radius) {
                    evidence.add(x + across, y + up, weight);
                }
            }
        }
    }

    /** The echo came from somewhere on the cone's arc, most likely near its axis; the inside is probably empty. */
    private void cone(double x, double y, double axis, double cone, double cells, int sign, int hit) {
        int rays = (int) Math.ceil(cone * cells) + 1;
        for (int ray = 0; ray < rays; ray++) {
            double across = (2 * ray + 1.0) / rays - 1;
            double trust = 1 - across * across / 2;
            double angle = axis + across * cone / 2;
            int rayPass = (int) (PASS / 4.0 * trust);
            int rayHit = (int) (hit * trust * Math.min(1, HITS_PER_ECHO / rays));
            ray(x, y, Math.cos(angle), Math.sin(angle), cells, sign * rayPass, sign * rayHit);
        }
    }

    private void ray(double x, double y, double unitX, double unitY, double cells, int pass, int hit) {
        double clear = cells - CLEARANCE_CELLS;
        if (clear > 0.5) {
            evidence.addLine(x, y, x + clear * unitX, y + clear * unitY, pass);
        }
        if (hit != 0) {
            evidence.add(x + cells * unitX, y + cells * unitY, hit);
        }
    }
}
