package org.cairn.runtime.launcher;

import java.io.StringReader;
import java.text.SimpleDateFormat;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.InputSource;
import org.xml.sax.helpers.DefaultHandler;

/** Does on a second core what start-up is about to need. Felix starts on one thread. */
final class HeadStart {
    private HeadStart() {}

    /** Loads what Declarative Services uses to read its descriptors and to log. */
    static void platform() {
        // Whatever fails here fails again where it is needed, and is reported there.
        Future<?> unused = beside(() -> {
            SAXParserFactory.newInstance()
                    .newSAXParser()
                    .parse(new InputSource(new StringReader("<a/>")), new DefaultHandler());
            return new SimpleDateFormat("HH");
        });
    }

    static <T> Future<T> beside(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "cairn-head-start");
        thread.setDaemon(true);
        thread.start();
        return task;
    }
}
