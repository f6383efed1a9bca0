package org.cairn.sensors.rosbag;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;
import org.jspecify.annotations.Nullable;

/** The files of a recording as one series of messages, with their failures put into words. */
final class Recording implements Closeable {
    private final List<Path> files;
    private final Consumer<String> warnings;
    private int done;
    private @Nullable Bag bag;

    Recording(List<Path> files, Consumer<String> warnings) {
        this.files = files;
        this.warnings = warnings;
    }

    /** Null at the end. */
    @Nullable
    Entry next(Predicate<Channel> wanted) throws IOException {
        while (done < files.size()) {
            try {
                if (bag == null) {
                    bag = BagFile.open(files.get(done));
                }
                Entry entry = bag.next(wanted);
                if (entry != null) {
                    return entry;
                }
            } catch (EOFException cutOff) {
                warnings.accept(place() + ": the recording is cut off here; what came before is used.");
            } catch (BagFile.Foreign e) {
                throw new InputException(files.get(done).toString(), Failures.reason(e), "Check the file.", e);
            } catch (IOException e) {
                throw new InputException(
                        place(),
                        "the bag is damaged (" + Failures.reason(e) + ")",
                        "Copy it again, or repair it with `rosbag reindex` or `mcap recover`.",
                        e);
            }
            close();
            done++;
        }
        return null;
    }

    /** Differs between two messages unless they were written as one series. */
    long chunk() {
        return bag == null || bag.chunks() == 0 ? 0 : ((long) done << Integer.SIZE) + bag.chunks();
    }

    double progress() {
        return (done + (bag == null ? 0 : bag.progress())) / files.size();
    }

    String place() {
        return files.get(Math.min(done, files.size() - 1)) + (bag == null ? "" : ", " + bag.position());
    }

    @Override
    public void close() throws IOException {
        Bag open = bag;
        bag = null;
        if (open != null) {
            open.close();
        }
    }
}
