/** The part of DDSI-RTPS 2.3 that ROS 2 uses, over UDP and IPv4. Start with {@link org.cairn.lib.rtps.Participant}. */
@Export
@NullMarked
package org.cairn.lib.rtps;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
