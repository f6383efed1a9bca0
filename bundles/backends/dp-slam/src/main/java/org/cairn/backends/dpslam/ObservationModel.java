package org.cairn.backends.dpslam;

/**
 * The likelihood of a scan in a particle's map (Eliazar and Parr, section 2.1). Each beam is cast through the grid to
 * its first obstruction, and the discrepancy is normally distributed, with a floor for beams that meet something new.
 * The discrepancy is taken across the surface, so that a glancing beam is not held to more than a square one.
 */
final class ObservationModel {
    /** How far from a mapped surface a return can still be taken for it. */
    private static final double GATE_METRES = 0.6;

    /** Denser scans are thinned: neighbouring beams are far from independent. */
    static final int MAX_BEAMS = 200;

    /** The first round's proposals are sparse, so it takes returns to be this much noisier than they are. */
    private static final double FIRST_ROUND_WIDENING = 1.5;
    /** A far beam is wide and its wall was mapped from afar; at full weight such beams bend a corridor. */
    private static final double HALF_WEIGHT_METRES = 4;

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
    private final double[] coarseGains;

    ObservationModel(DpSlamOptions options) {
        wholeBeams = options.wholeBeams();
        perMetre = 1 / options.cellMetres();
        gate = GATE_METRES * perMetre;
        double sigma = options.rangeSigmaMetres() * perMetre;
        double coarseSigma = options.rounds() == 1 ? sigma : FIRST_ROUND_WIDENING * sigma;
        explained = 3 * sigma;
        gains = gains(sigma, gate);
        coarseGains = gains(coarseSigma, gate);
    }

    private static double[] gains(double sigma, double gate) {
        double[] table = new double[(int) (gate * TABLE_STEPS_PER_CELL)];
        for (int i = 0; i < table.length; i++) {
            double discrepancy = (i + 0.5) / TABLE_STEPS_PER_CELL;
            double density = bell(discrepancy / sigma) + WIDE_SHARE * bell(discrepancy / (gate / 2));
            table[i] = Math.log1p(density / FLOOR);
        }
        return table;
    }

    /** The log-likelihood of one of {@code subsets} evenly spread subsets of the beams, above that of a blank map. */
    double logLikelihood(ParticleMap map, Outline scan, Frame robot, int subset, int subsets) {
        int thinning = thinning(scan);
        double sum = 0;
        for (int i = subset * thinning; i < scan.count; i += subsets * thinning) {
            sum += lookUp(coarseGains, discrepancy(map, scan, robot, i));
        }
        return sum;
    }

    /** Casts the scan, and keeps the surfaces that it meets. */
    void sight(ParticleMap map, Outline scan, Frame robot, Sightings into) {
        into.clear();
        int thinning = thinning(scan);
        for (int i = 0; i < scan.count; i += thinning) {
            double discrepancy = discrepancy(map, scan, robot, i);
            if (Math.abs(discrepancy) < gate) {
                discrepancy = bestKnown(map, robot.x(scan.x[i], scan.y[i]), robot.y(scan.x[i], scan.y[i]), discrepancy);
                double remoteness = scan.range[i] / (HALF_WEIGHT_METRES * perMetre);
                double weight = 1 / (1 + remoteness * remoteness * remoteness * remoteness);
                into.add(robot, scan.x[i], scan.y[i], map.lastSeen(), discrepancy, weight);
                into.noteGain(i / thinning, weight * gain(discrepancy));
            }
        }
    }

    /**
     * A wall can be two cells thick, and a beam stops at the nearer even if that was only glimpsed from afar. This
     * turns the map's last sight to the best known of them, and returns the discrepancy from that.
     */
    private static double bestKnown(ParticleMap map, double x, double y, double discrepancy) {
        long met = map.lastSeen();
        double normalX = Surface.normalX(met);
        double normalY = Surface.normalY(met);
        double best = discrepancy;
        for (int layer = -1; layer <= 1; layer++) {
            double column = Math.floor(x + (layer - discrepancy) * normalX);
            double row = Math.floor(y + (layer - discrepancy) * normalY);
            int cell = SharedGrid.cell((int) column, (int) row);
            long other = map.at(cell);
            if (Surface.faces(other, normalX, normalY) && Surface.weight(other) > Surface.weight(map.lastSeen())) {
                best = Surface.distance(map.see(cell), x - column, y - row);
            }
        }
        return best;
    }

    /** One beam's log-likelihood above that of a beam that meets nothing. */
    double gain(double discrepancy) {
        return lookUp(gains, discrepancy);
    }

    private static double lookUp(double[] table, double discrepancy) {
        double index = Math.abs(discrepancy) * TABLE_STEPS_PER_CELL;
        return index < table.length ? table[(int) index] : 0;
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
