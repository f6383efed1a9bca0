/**
 * The roles that a bundle can fill. Each role is a pair: a {@link org.cairn.api.plugin.Plugin}, the factory that the
 * bundle registers as a service, and the {@link org.cairn.api.plugin.Worker} that it opens.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.cairn.api.plugin;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
