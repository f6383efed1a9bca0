/** Cairn's feature in a real Apache Karaf. */
@NullMarked
package org.cairn.karaf;

import org.jspecify.annotations.NullMarked;
