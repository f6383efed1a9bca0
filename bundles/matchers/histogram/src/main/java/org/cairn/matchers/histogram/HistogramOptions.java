package org.cairn.matchers.histogram;

import org.cairn.lib.histograms.GridSettings;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code histogram}. */
@ObjectClassDefinition(pid = "cairn.histogram", name = "Histogram matcher")
public @interface HistogramOptions {
    @AttributeDefinition(description = "Side of a grid cell for sonar scans.", min = "0.03", max = "0.3")
    double sonarCellMetres() default GridSettings.SONAR_CELL_METRES;

    @AttributeDefinition(description = "Side of a grid cell for laser scans.", min = "0.02", max = "0.3")
    double laserCellMetres() default GridSettings.LASER_CELL_METRES;

    @AttributeDefinition(description = "How far the local grid reaches from the robot.", min = "2", max = "20")
    double radiusMetres() default GridSettings.RADIUS_METRES;
}
