package org.cairn.backends.cholesky;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of the {@code cholesky} back-end. */
@ObjectClassDefinition(pid = "cairn.cholesky", name = "Sparse Cholesky back-end")
public @interface CholeskyOptions {
    @AttributeDefinition(
            description = "A full solve has converged when a further step promises less than this fraction of χ².",
            min = "0",
            max = "0.1")
    double toleranceFraction() default 1e-5;
}
