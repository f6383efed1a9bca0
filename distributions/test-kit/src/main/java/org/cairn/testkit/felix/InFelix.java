package org.cairn.testkit.felix;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a class's {@code @Test} methods inside one Apache Felix container.
 *
 * <p>The class and its tests are public. A static method with Pax Exam's {@code @Configuration} returns the options,
 * such as those of {@link Bundles}. Each test gets a new instance in the container, whose {@code javax.inject.Inject}
 * fields hold the {@code BundleContext} or services. Tests take no parameters, and JUnit's life-cycle methods run
 * outside the container. JUnit and AssertJ are shared with the class path, so assertions and assumptions work as usual.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Inherited
@ExtendWith(FelixExtension.class)
public @interface InFelix {}
