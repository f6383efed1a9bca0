package org.cairn.runtime.launcher;

import java.io.StringReader;
import java.text.SimpleDateFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import javax.xml.parsers.SAXParserFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;
import org.xml.sax.InputSource;
import org.xml.sax.helpers.DefaultHandler;

/** Loads on a second core the classes that start-up is about to need. Felix starts on one thread. */
final class HeadStart {
    private HeadStart() {}

    /** What Declarative Services uses to read its descriptors and to log. */
    static void platform() {
        beside(() -> {
            SAXParserFactory.newInstance()
                    .newSAXParser()
                    .parse(new InputSource(new StringReader("<a/>")), new DefaultHandler());
            return new SimpleDateFormat("HH");
        });
    }

    /** The command line's parser, whose class files are too old for the class-data archive. */
    static void commandLine(List<Bundle> resolved) {
        for (Bundle bundle : resolved) {
            if ("picocli".equals(bundle.getSymbolicName())) {
                beside(() -> link(bundle));
            }
        }
    }

    /** Initialises nothing, since two threads that initialise classes in different orders can deadlock. */
    private static int link(Bundle bundle) throws ClassNotFoundException {
        int constructors = 0;
        for (String file : bundle.adapt(BundleWiring.class)
                .listResources("picocli", "CommandLine*.class", BundleWiring.LISTRESOURCES_LOCAL)) {
            String name = file.substring(0, file.length() - ".class".length()).replace('/', '.');
            constructors += bundle.loadClass(name).getDeclaredConstructors().length;
        }
        return constructors;
    }

    private static void beside(Callable<?> work) {
        // Nobody asks for the outcome: whatever fails here fails again where it is needed, and is reported there.
        Thread thread = new Thread(new FutureTask<>(work), "cairn-head-start");
        thread.setDaemon(true);
        thread.start();
    }
}
