package org.cairn.lib.histograms;

/**
 * How finely and how far histogram matching looks.
 *
 * @param sonarCellMetres the side of a cell where any scan is a sonar's
 * @param laserCellMetres the side of a cell otherwise
 * @param radiusMetres half the side of the query's grid
 */
public record GridSettings(double sonarCellMetres, double laserCellMetres, double radiusMetres) {
    public static final double SONAR_CELL_METRES = 0.15;
    public static final double LASER_CELL_METRES = 0.05;
    public static final double RADIUS_METRES = 6;

    public static final GridSettings DEFAULT = new GridSettings(SONAR_CELL_METRES, LASER_CELL_METRES, RADIUS_METRES);
}
