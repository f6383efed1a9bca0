/** Finds plug-ins as services, and reads their options from Metatype. */
@NullMarked
package org.cairn.runtime.mapper.catalogue;

import org.jspecify.annotations.NullMarked;
