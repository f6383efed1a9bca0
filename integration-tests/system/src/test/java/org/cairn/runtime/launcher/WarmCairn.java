package org.cairn.runtime.launcher;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import org.cairn.testing.Cairn;
import org.cairn.testing.Outcome;
import org.osgi.framework.Constants;

/**
 * Runs command lines in one container inside the test's JVM, for tests of many inputs: a process for each would spend
 * most of its time starting.
 */
public final class WarmCairn {
    private static Container container;

    private WarmCairn() {}

    /** Paths and numbers may be passed as they are. */
    public static synchronized Outcome run(Object... arguments) {
        PrintStream realOut = System.out;
        PrintStream realErr = System.err;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try {
            System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
            System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
            int exitCode = started()
                    .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
            return new Outcome(exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
        } catch (Exception e) {
            throw new AssertionError(e);
        } finally {
            System.setOut(realOut);
            System.setErr(realErr);
        }
    }

    private static Container started() throws Exception {
        if (container == null) {
            Distribution distribution = new Distribution(Cairn.built().distribution());
            Map<String, String> properties = distribution.frameworkProperties();
            properties.put(Constants.FRAMEWORK_STORAGE, BundleCache.temporary().toString());
            // A JVM has one set of URL handlers, which other tests' containers need.
            properties.put("felix.service.urlhandlers", "false");
            Container fresh = new Container(properties);
            fresh.start(distribution.bundles(false));
            container = fresh;
        }
        return container;
    }
}
