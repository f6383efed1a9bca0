/** Plug-ins that tests pack into bundles which the distribution has never seen. */
@NullMarked
package org.cairn.system.visitor;

import org.jspecify.annotations.NullMarked;
