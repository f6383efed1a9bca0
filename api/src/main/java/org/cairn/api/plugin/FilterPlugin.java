package org.cairn.api.plugin;

import org.osgi.annotation.versioning.ConsumerType;

/** Offers a {@link Filter}. */
@ConsumerType
public interface FilterPlugin extends Plugin<Filter> {}
