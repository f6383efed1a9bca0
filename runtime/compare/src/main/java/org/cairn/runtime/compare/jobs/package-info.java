/** Runs each mapping in a worker process, and keeps its result. */
@NullMarked
package org.cairn.runtime.compare.jobs;

import org.jspecify.annotations.NullMarked;
