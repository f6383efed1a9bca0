/** {@code cairn compare} as a Spark job. It only moves files: the mapping and the report are the distribution's own. */
@NullMarked
package org.cairn.runtime.spark;

import org.jspecify.annotations.NullMarked;
