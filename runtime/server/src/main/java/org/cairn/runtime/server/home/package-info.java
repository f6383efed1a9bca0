/** What a home keeps from one start to the next. */
@NullMarked
package org.cairn.runtime.server.home;

import org.jspecify.annotations.NullMarked;
