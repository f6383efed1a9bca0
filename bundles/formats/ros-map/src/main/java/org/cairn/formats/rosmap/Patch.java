package org.cairn.formats.rosmap;

import org.jspecify.annotations.Nullable;

/**
 * A short piece of flat wall, with the angles at which it answers. It is shiny if it answers only when faced, and then
 * reliably. All that it keeps are sums, which can be taken back.
 */
final class Patch {
    /** Fewer scans than this may have seen a passer-by. */
    private static final int LEAST_SCANS = 2;
    /** A matt wall also answers obliquely, so its hits average a smaller cosine of incidence than this. */
    private static final double SHINY_MEAN_FACING = 0.75;
    /** Hits that fill a cone evenly have a mean versine of a third of its edge's; the cone's inner part is trusted. */
    private static final double TRUSTED_VERSINES = 1.2;

    private static final double NARROWEST_CONE_FACING = Math.cos(Math.toRadians(3));
    private static final int HITS_FOR_EACH_MISS = 8;
    /** A beam that ends less than this behind the patch has hit it, or the corner that it cuts across. */
    static final double THICKNESS_METRES = 0.25;
    /** Neighbours overlap by this, so that no beam slips between them. */
    private static final double OVERLAP_METRES = 0.04;

    /** The next patch of the same cell. */
    final @Nullable Patch next;

    final int direction;
    /** Beams that passed through although they faced it. */
    int misses;

    private final double cornerX;
    private final double cornerY;
    private int runs;
    private int hits;
    private int scans;
    private long lastScan = -1;
    private double sumX;
    private double sumY;
    private double sumSquares;
    private double sumNormalX;
    private double sumNormalY;
    private double sumBeamX;
    private double sumBeamY;

    private boolean wall;
    private boolean facedOnly;
    private double x;
    private double y;
    private double normalX;
    private double normalY;
    private double halfLength;
    private double coneFacing;

    Patch(double cornerX, double cornerY, int direction, @Nullable Patch next) {
        this.cornerX = cornerX;
        this.cornerY = cornerY;
        this.direction = direction;
        this.next = next;
    }

    /** Adds a run for {@code sign} 1 and takes it back for -1. The runs of one scan share their {@code visit}. */
    void add(StraightRuns.Run run, long visit, int sign) {
        double runX = run.x() - cornerX;
        double runY = run.y() - cornerY;
        runs += sign;
        hits += sign * run.hits();
        scans += visit == lastScan ? 0 : sign;
        lastScan = visit;
        sumX += sign * runX;
        sumY += sign * runY;
        sumSquares += sign * (runX * runX + runY * runY + run.length() * run.length() / 12);
        sumNormalX += sign * run.normalX();
        sumNormalY += sign * run.normalY();
        sumBeamX += sign * run.beamX();
        sumBeamY += sign * run.beamY();
    }

    boolean isWall() {
        return wall;
    }

    boolean answersOnlyWhenFaced() {
        return facedOnly;
    }

    boolean isShiny() {
        return answersOnlyWhenFaced() && misses * HITS_FOR_EACH_MISS <= hits;
    }

    /** The cosine of a beam's incidence, from either side. */
    double facing(Rays rays, int beam) {
        return Math.abs(rays.cos[beam] * normalX + rays.sin[beam] * normalY);
    }

    /** How far along a beam of this length it passes through the patch, or 0 if it does not. */
    double crossing(Rays rays, int beam, double length) {
        double approach = rays.cos[beam] * normalX + rays.sin[beam] * normalY;
        double metres = ((x - rays.x[beam]) * normalX + (y - rays.y[beam]) * normalY) / approach;
        boolean through = metres > 0 && (length - metres) * Math.abs(approach) > THICKNESS_METRES;
        return through && offCentre(rays, beam, metres) < halfLength + OVERLAP_METRES ? metres : 0;
    }

    /** Whether a beam that crosses there should have been answered. */
    boolean isMissedBy(Rays rays, int beam, double metres) {
        return facing(rays, beam) >= coneFacing && offCentre(rays, beam, metres) < halfLength - OVERLAP_METRES;
    }

    private double offCentre(Rays rays, int beam, double metres) {
        return Math.abs((rays.x[beam] + metres * rays.cos[beam] - x) * normalY
                - (rays.y[beam] + metres * rays.sin[beam] - y) * normalX);
    }

    /** Brings what it answers up to date with its sums. */
    void fit() {
        double length = Math.sqrt(sumNormalX * sumNormalX + sumNormalY * sumNormalY);
        normalX = sumNormalX / length;
        normalY = sumNormalY / length;
        wall = scans >= LEAST_SCANS && Patches.isCentral(direction, normalX, normalY);
        double meanX = sumX / runs;
        double meanY = sumY / runs;
        x = cornerX + meanX;
        y = cornerY + meanY;
        halfLength = Math.sqrt(3 * Math.max(0, sumSquares / runs - meanX * meanX - meanY * meanY));
        double meanFacing = -(sumBeamX * normalX + sumBeamY * normalY) / runs;
        facedOnly = wall && meanFacing > SHINY_MEAN_FACING;
        coneFacing = Math.min(NARROWEST_CONE_FACING, 1 - TRUSTED_VERSINES * (1 - meanFacing));
    }
}
