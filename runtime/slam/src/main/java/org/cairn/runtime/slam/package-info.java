/** The promised way to map from within a program, on the same runs that the commands use. */
@NullMarked
package org.cairn.runtime.slam;

import org.jspecify.annotations.NullMarked;
