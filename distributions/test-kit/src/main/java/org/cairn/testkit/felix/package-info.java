/** Runs JUnit 5 tests inside Apache Felix, through Pax Exam. */
@NullMarked
package org.cairn.testkit.felix;

import org.jspecify.annotations.NullMarked;
