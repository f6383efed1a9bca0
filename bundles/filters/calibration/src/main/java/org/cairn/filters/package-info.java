/** What the filters share: one worker for each scanner, and options that name scanners. */
@NullMarked
package org.cairn.filters;

import org.jspecify.annotations.NullMarked;
