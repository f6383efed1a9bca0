package org.cairn.formats.rosmap;

import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;

/** The sensor models: what one scan says about each cell. A beam with no return says nothing, as glass gives none. */
final class ScanPainter {
    /** Beams are drawn no farther than this. */
    static final double MAX_RANGE_METRES = 30;
    /** A scanner farther than this from its robot is not drawn. */
    static final double MAX_MOUNT_METRES = 10;

    private static final int PASS = -64;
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
    void paint(PosedScan posed, int sign) {
        Scan scan = posed.scan();
        Pose pose = posed.pose();
        double cos = Math.cos(pose.theta()) * cellsPerMetre;
        double sin = Math.sin(pose.theta()) * cellsPerMetre;
        double baseX = pose.x() * cellsPerMetre - (double) evidence.corner().x() * Tile.SIDE;
        double baseY = pose.y() * cellsPerMetre - (double) evidence.corner().y() * Tile.SIDE;
        double cone = scan.sweep().finder().beams().cone();
        for (int beam = 0; beam < scan.beamCount(); beam++) {
            double originX = scan.x(beam, 0);
            double originY = scan.y(beam, 0);
            if (!scan.hit(beam) || !(Math.abs(originX) + Math.abs(originY) < MAX_MOUNT_METRES)) {
                continue;
            }
            double alongX = scan.x(beam, 1) - originX;
            double alongY = scan.y(beam, 1) - originY;
            double x = baseX + cos * originX - sin * originY;
            double y = baseY + sin * originX + cos * originY;
            double unitX = (cos * alongX - sin * alongY) / cellsPerMetre;
            double unitY = (sin * alongX + cos * alongY) / cellsPerMetre;
            double range = scan.range(beam);
            double cells = Math.max(0, Math.min(range, MAX_RANGE_METRES)) * cellsPerMetre;
            int hit = range <= MAX_RANGE_METRES ? HIT : 0;
            if (cone == 0) {
                ray(x, y, unitX, unitY, cells, sign * PASS, sign * hit);
            } else {
                cone(x, y, Math.atan2(unitY, unitX), cone, cells, sign, hit);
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
