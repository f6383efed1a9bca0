/** A vendor's bundle, as the tests of a running container install it. */
@NullMarked
package org.cairn.system.acme;

import org.jspecify.annotations.NullMarked;
