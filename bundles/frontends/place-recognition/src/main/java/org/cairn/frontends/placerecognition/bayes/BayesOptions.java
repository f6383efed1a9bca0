package org.cairn.frontends.placerecognition.bayes;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The options of {@code bayes}. */
@ObjectClassDefinition(pid = "cairn.bayes", name = "Bayesian place recogniser")
public @interface BayesOptions {
    @AttributeDefinition(
            description = "Probability that a hypothesis needs before it may close a loop.",
            min = "0.5",
            max = "0.9999")
    double minProbability() default 0.9;

    @AttributeDefinition(description = "Score that the match of a closure needs.", min = "0", max = "1")
    double minScore() default 0.6;

    @AttributeDefinition(
            description = "How far a hypothesis that the graph rules out has to hold before it may close a loop."
                    + " Make it longer than any stretch of the building that is repeated.",
            min = "1",
            max = "10000")
    double overruleMetres() default 40;
}
