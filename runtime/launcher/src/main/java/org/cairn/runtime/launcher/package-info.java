/** Starts Apache Felix with a distribution's bundles and hands the command line to them. */
@NullMarked
package org.cairn.runtime.launcher;

import org.jspecify.annotations.NullMarked;
