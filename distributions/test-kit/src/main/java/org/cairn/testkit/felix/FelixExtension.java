package org.cairn.testkit.felix;

import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Starts a container for a test class, and sends each test method there. */
final class FelixExtension implements BeforeAllCallback, AfterAllCallback, InvocationInterceptor {
    private static final ExtensionContext.Namespace NAMESPACE = ExtensionContext.Namespace.create(FelixExtension.class);

    @Override
    public void beforeAll(ExtensionContext context) throws Exception {
        context.getStore(NAMESPACE).put(Exam.class, Exam.start(context.getRequiredTestClass()));
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> test, ExtensionContext context)
            throws Throwable {
        invocation.skip();
        context.getStore(NAMESPACE).get(Exam.class, Exam.class).call(test.getExecutable());
    }

    @Override
    public void afterAll(ExtensionContext context) {
        Exam exam = context.getStore(NAMESPACE).remove(Exam.class, Exam.class);
        if (exam != null) {
            exam.stop();
        }
    }
}
