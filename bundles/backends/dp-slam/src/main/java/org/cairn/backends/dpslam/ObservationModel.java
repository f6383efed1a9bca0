package org.cairn.backends.dpslam;

/**
 * The likelihood of a scan in a particle's map (Eliazar and Parr, section 2.1). Each beam is cast through the grid to
 * its first obstruction, and the discrepancy is normally distributed, with a floor for beams that meet something new.
 * The discrepancy is taken across the surface, so that a glancing beam is not held to more than a square one.
 */
final class ObservationModel {
    /** How far from a mapped surface a return can still be taken for it. */
    static final double GATE_METRES = 0.3;

    /** Denser scans are thinned: neighbouring beams are far from independent. */
    private static final int MAX_BEAMS = 200;

    private static final double NEAR_CELLS = 1.5;
    private static final double STEEPEST_INCIDENCE_COSINE = 0.5;
    private static final double FLOOR = 0.1;
    /** A wide second Gaussian draws the particles onto an old wall when a loop closes a little off. */
    private static final double WIDE_SHARE = 0.3;

    private static final int TABLE_STEPS_PER_CELL = 64;

    private final boolean wholeBeams;
    private final double perMetre;
    private final double gate;
    private final double explained;
    private final double[] gains;

    ObservationModel(DpSlamOptions options) {
        wholeBeams = options.wholeBeams();
        perMetre = 1 / options.cellMetres();
        gate = GATE_METRES * perMetre;
        double sigma = options.rangeSigmaMetres() * perMetre;
        explained = 2 * sigma;
        gains = new double[(int) (gate * TABLE_STEPS_PER_CELL)];
        for (int i = 0; i < gains.length; i++) {
            double discrepancy = (i + 0.5) / TABLE_STEPS_PER_CELL;
            double density = bell(discrepancy / sigma) + WIDE_SHARE * bell(discrepancy / (gate / 2));
            gains[i] = Math.log1p(density / FLOOR);
        }
    }

    /** The log-likelihood of one of {@code subsets} evenly spread subsets of the beams, above that of a blank map. */
    double logLikelihood(ParticleMap map, Outline scan, Frame robot, int subset, int subsets) {
        int thinning = thinning(scan);
        double sum = 0;
        for (int i = subset * thinning; i < scan.count; i += subsets * thinning) {
            sum += gain(discrepancy(map, scan, robot, i));
        }
        return sum;
    }

    /** Casts the scan, and keeps the surfaces that it meets. */
    void sight(ParticleMap map, Outline scan, Frame robot, Sightings into) {
        into.clear();
        for (int i = 0; i < scan.count; i += thinning(scan)) {
            double discrepancy = discrepancy(map, scan, robot, i);
            if (Math.abs(discrepancy) < gate) {
                into.add(robot, scan.x[i], scan.y[i], map.lastSeen(), discrepancy);
            }
        }
    }

    /** One beam's log-likelihood above that of a beam that meets nothing. */
    double gain(double discrepancy) {
        double index = Math.abs(discrepancy) * TABLE_STEPS_PER_CELL;
        return index < gains.length ? gains[(int) index] : 0;
    }

    private static int thinning(Outline scan) {
        return 1 + (scan.count - 1) / MAX_BEAMS;
    }

    /** The share of the returns that lie on mapped surfaces. */
    double explainedShare(ParticleMap map, Outline scan, Frame robot) {
        int hits = 0;
        for (int i = 0; i < scan.count; i++) {
            hits += Math.abs(discrepancy(map, scan, robot, i)) < explained ? 1 : 0;
        }
        return (double) hits / scan.count;
    }

    /** Cells in front of the surface at which the cast stops; infinite if it meets nothing. */
    private double discrepancy(ParticleMap map, Outline scan, Frame robot, int i) {
        double x = robot.x(scan.x[i], scan.y[i]);
        double y = robot.y(scan.x[i], scan.y[i]);
        double alongX = robot.turnedX(scan.beamX[i], scan.beamY[i]);
        double alongY = robot.turnedY(scan.beamX[i], scan.beamY[i]);
        double normalX = robot.turnedX(scan.normalX[i], scan.normalY[i]);
        double normalY = robot.turnedY(scan.normalX[i], scan.normalY[i]);
        // One step is one cell along the beam's main axis.
        double stepsPerCell = Math.max(Math.abs(alongX), Math.abs(alongY));
        double stepX = alongX / stepsPerCell;
        double stepY = alongY / stepsPerCell;
        if (!wholeBeams) {
            // Most beams of most proposals are settled within a cell or two of their measured end.
            double near = cast(map, x, y, stepX, stepY, -1, 1, normalX, normalY);
            if (Math.abs(near) < NEAR_CELLS) {
                return near;
            }
        }
        double incidence = -(alongX * normalX + alongY * normalY);
        int beyond = (int) (gate * stepsPerCell / Math.max(incidence, STEEPEST_INCIDENCE_COSINE));
        int whole = (int) (scan.range[i] * stepsPerCell);
        return cast(map, x, y, stepX, stepY, wholeBeams ? -whole : -Math.min(whole, beyond), beyond, normalX, normalY);
    }

    /** Walks the steps from {@code first} to {@code last}, counted from the measured end (x, y). */
    private static double cast(
            ParticleMap map,
            double x,
            double y,
            double stepX,
            double stepY,
            int first,
            int last,
            double normalX,
            double normalY) {
        for (int step = first; step <= last; step++) {
            double column = Math.floor(x + step * stepX);
            double row = Math.floor(y + step * stepY);
            long surface = map.see(SharedGrid.cell((int) column, (int) row));
            if (Surface.faces(surface, normalX, normalY)) {
                return Surface.distance(surface, x - column, y - row);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private static double bell(double sigmas) {
        return Math.exp(-sigmas * sigmas / 2);
    }
}
