/** Sparse Cholesky factorisation of symmetric block matrices. */
@Export
@NullMarked
package org.cairn.lib.graphs.sparse;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
