package org.cairn.api.plugin;

import org.osgi.annotation.versioning.ConsumerType;

/** Offers an {@link Explorer}. */
@ConsumerType
public interface ExplorerPlugin extends Plugin<Explorer> {}
