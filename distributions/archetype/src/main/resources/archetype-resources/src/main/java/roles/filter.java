package ${package};

import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Filter;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Drops a return that lies far from both of its neighbours, as one from dust or from the edge of a wall does. */
public final class Example implements Filter {
    static final String DESCRIPTION = "Drops lone returns.";

    /** What users can set. Cairn checks the ranges, and opens a new worker when a value changes. */
    @ObjectClassDefinition(pid = "cairn." + ExamplePlugin.ID)
    public @interface Settings {
        @AttributeDefinition(min = "0.05", max = "10", description = "A return this far from both neighbours is dropped.")
        double gapMetres() default 0.5;
    }

    private final double gap;

    Example(Context context) {
        gap = context.options(Settings.class).gapMetres();
    }

    @Override
    public Scan correct(MapView view, Scan scan) {
        // A sonar's neighbouring beams see different things.
        if (!(scan.sweep().finder().beams() instanceof Fan)) {
            return scan;
        }
        float[] ranges = new float[scan.beamCount()];
        for (int beam = 0; beam < ranges.length; beam++) {
            boolean lone = scan.hit(beam) && isFar(scan, beam, beam - 1) && isFar(scan, beam, beam + 1);
            ranges[beam] = lone ? Float.NaN : scan.range(beam);
        }
        return scan.withSweep(new Sweep(scan.sweep().finder(), ranges));
    }

    private boolean isFar(Scan scan, int beam, int other) {
        return other >= 0 && other < scan.beamCount() && Math.abs(scan.range(beam) - scan.range(other)) > gap;
    }
}
