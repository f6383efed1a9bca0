package org.cairn.api.plugin;

import org.osgi.annotation.versioning.ConsumerType;

/** Offers a {@link Places} recogniser. */
@ConsumerType
public interface PlacesPlugin extends Plugin<Places> {}
