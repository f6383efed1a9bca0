package org.cairn.testkit.felix;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.ExamSystem;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.ProbeBuilder;
import org.ops4j.pax.exam.TestAddress;
import org.ops4j.pax.exam.TestContainer;
import org.ops4j.pax.exam.TestContainerException;
import org.ops4j.pax.exam.TestProbeBuilder;
import org.ops4j.pax.exam.spi.PaxExamRuntime;

/** A Pax Exam container that holds one test class as its probe. */
record Exam(ExamSystem system, TestContainer container, Map<Method, TestAddress> tests) {
    private static final String SHARED_PACKAGES = "org.junit.*,org.opentest4j,org.assertj.*";

    static Exam start(Class<?> testClass) throws IOException, ReflectiveOperationException {
        List<Option> options = new ArrayList<>(List.of(
                CoreOptions.bootDelegationPackage(SHARED_PACKAGES),
                CoreOptions.frameworkProperty("org.osgi.framework.bundle.parent")
                        .value("framework"),
                CoreOptions.systemProperty("org.ops4j.pax.logging.DefaultServiceLog.level")
                        .value("WARN"),
                Bundles.named("org.cairn.testkit")));
        for (Method method : annotated(testClass, Configuration.class)) {
            options.addAll(List.of((Option[]) method.invoke(null)));
        }
        ExamSystem system = PaxExamRuntime.createTestSystem(options.toArray(Option[]::new));
        TestProbeBuilder probe = system.createProbe();
        Map<Method, TestAddress> tests = new HashMap<>();
        for (Method test : annotated(testClass, Test.class)) {
            tests.put(test, probe.addTest(testClass, test.getName()));
        }
        for (Method method : annotated(testClass, ProbeBuilder.class)) {
            method.invoke(null, probe);
        }
        Exam exam = new Exam(system, PaxExamRuntime.createContainer(system), tests);
        try {
            exam.container.start();
            exam.container.installProbe(probe.build().getStream());
        } catch (IOException | RuntimeException e) {
            exam.stop();
            throw e;
        }
        return exam;
    }

    /** Runs a test, and throws what it threw. */
    void call(Method test) throws Throwable {
        try {
            container.call(tests.get(test));
        } catch (TestContainerException wrapper) {
            Throwable failure = wrapper;
            while ((failure instanceof TestContainerException || failure instanceof InvocationTargetException)
                    && failure.getCause() != null) {
                failure = failure.getCause();
            }
            throw failure;
        }
    }

    void stop() {
        container.stop();
        system.clear();
    }

    private static List<Method> annotated(Class<?> type, Class<? extends Annotation> annotation) {
        return AnnotationSupport.findAnnotatedMethods(type, annotation, HierarchyTraversalMode.TOP_DOWN);
    }
}
