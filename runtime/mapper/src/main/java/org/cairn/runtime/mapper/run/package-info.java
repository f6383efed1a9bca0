/** The mapper service, and the runs that it starts. */
@NullMarked
package org.cairn.runtime.mapper.run;

import org.jspecify.annotations.NullMarked;
