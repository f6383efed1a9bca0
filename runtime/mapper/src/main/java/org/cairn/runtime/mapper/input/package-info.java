/** Reads sensors, and turns what they deliver into clean scans. */
@NullMarked
package org.cairn.runtime.mapper.input;

import org.jspecify.annotations.NullMarked;
