/** Cairn's ICP matcher. */
@NullMarked
package org.cairn.matchers.icp;

import org.jspecify.annotations.NullMarked;
