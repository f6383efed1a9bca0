package org.cairn.lib.histograms;

import java.util.List;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.PosedScan;

/**
 * What is kept of a place: the x and y histograms of a local grid. The grid is turned to lie along the walls, which
 * keeps the histograms sharp and leaves four headings to try. Immutable.
 */
public final class Signature {
    private static final double CELL_METRES = 0.15;
    private static final int HALF_CELLS = 28;
    private static final int REACH_CELLS = 6;

    private final double axis;

    /** The x histogram after each quarter turn. The y histogram is the x histogram of the quarter before. */
    private final Histogram[] turned;

    /** Describes the place at the origin of the frame that the scans are posed in. */
    public Signature(List<PosedScan> scans) {
        axis = new AngleHistogram(scans).axis();
        LocalGrid.Histograms plain = new LocalGrid(scans, new Pose(0, 0, -axis), HALF_CELLS, CELL_METRES, false)
                .histograms(0, 0, HALF_CELLS);
        turned = new Histogram[] {plain.x(), plain.y().reversed(), plain.x().reversed(), plain.y()};
    }

    /**
     * How an observation fits a place.
     *
     * @param pose the observation's frame in the place's, to the nearest cell
     * @param score the product of the two histograms' matches, from 0 to 1
     */
    public record Fit(Pose pose, double score) {}

    /** The heading in this place that an observation has if its walls are {@code quarters} turns from these. */
    public double heading(Signature observation, int quarters) {
        return Pose.wrap(axis + quarters * Math.PI / 2 - observation.axis);
    }

    /** Convolves both histograms with the observation's, turned by 0 to 3 {@code quarters}. */
    public Fit fit(Signature observation, int quarters) {
        Histogram seenX = observation.turned[quarters];
        Histogram seenY = observation.turned[(quarters + 3) % 4];
        int shiftX = turned[0].bestShift(seenX, REACH_CELLS);
        int shiftY = turned[3].bestShift(seenY, REACH_CELLS);
        Pose offset = new Pose(0, 0, axis).compose(new Pose(shiftX * CELL_METRES, shiftY * CELL_METRES, 0));
        return new Fit(
                new Pose(offset.x(), offset.y(), heading(observation, quarters)),
                turned[0].match(seenX, shiftX) * turned[3].match(seenY, shiftY));
    }
}
