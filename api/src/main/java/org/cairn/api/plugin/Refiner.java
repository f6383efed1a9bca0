package org.cairn.api.plugin;

import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.osgi.annotation.versioning.ConsumerType;

/** Polishes a finished map from all its scans, after the back-end's last solve. */
@ConsumerType
public interface Refiner extends Worker {
    /** Proposes better estimates and placements. Fixed keyframes stay where they are, and so do the scans on them. */
    Proposal refine(MapView view);
}
