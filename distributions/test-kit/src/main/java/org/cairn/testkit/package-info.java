/** Cairn's test kit. */
@NullMarked
package org.cairn.testkit;

import org.jspecify.annotations.NullMarked;
