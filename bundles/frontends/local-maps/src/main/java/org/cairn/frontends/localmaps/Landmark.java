package org.cairn.frontends.localmaps;

import org.cairn.api.geometry.Covariance;
import org.cairn.lib.features.Element;
import org.cairn.lib.features.Feature;

/** A feature of a local map: its element in the filter, how far it is known to extend, and how often it was seen. */
final class Landmark {
    private static final int SIGHTINGS_TO_CONFIRM = 4;
    private static final int PATIENCE_SCANS = 4;

    final Element element;
    private final Feature.Kind kind;
    private double from;
    private double to;
    private int sightings = 1;
    private int lastScan;

    Landmark(Element element, Feature first, int scan) {
        this.element = element;
        kind = first.kind();
        from = first.from();
        to = first.to();
        lastScan = scan;
    }

    /** Its shape in the map's frame. The filter holds its uncertainty. */
    Feature feature() {
        return new Feature(kind, element.pose(), from, to, Covariance.ZERO);
    }

    /** Counts a sighting, which is given in the map's frame. */
    void seen(Feature sighting, int scan) {
        extendOver(sighting);
        sightings++;
        lastScan = scan;
    }

    /** Takes the place of another estimate of the same thing. */
    void absorb(Landmark twin) {
        extendOver(twin.feature());
        sightings += twin.sightings;
    }

    boolean isConfirmed() {
        return sightings >= SIGHTINGS_TO_CONFIRM;
    }

    /** Whether it came and went, as a passer-by or a chance alignment of clutter does. */
    boolean isSpurious(int scan) {
        return !isConfirmed() && scan - lastScan > PATIENCE_SCANS;
    }

    private void extendOver(Feature other) {
        if (other.isLine()) {
            double along = element.pose().between(other.pose()).x();
            from = Math.min(from, along + other.from());
            to = Math.max(to, along + other.to());
        }
    }
}
