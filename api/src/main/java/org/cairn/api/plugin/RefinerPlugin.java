package org.cairn.api.plugin;

import org.osgi.annotation.versioning.ConsumerType;

/** Offers a {@link Refiner}. */
@ConsumerType
public interface RefinerPlugin extends Plugin<Refiner> {}
