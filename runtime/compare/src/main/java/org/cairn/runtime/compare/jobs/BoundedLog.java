package org.cairn.runtime.compare.jobs;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a job prints. Past its limit it starts over, so that a plug-in cannot fill the disk and the last words stay. */
final class BoundedLog extends OutputStream {
    private static final int MAX_BYTES = 1 << 20;
    private static final int LONGEST_REASON = 500;

    private final RandomAccessFile file;

    BoundedLog(Path path) throws IOException {
        file = new RandomAccessFile(path.toFile(), "rw");
        file.setLength(0);
    }

    /** Why the run failed: a quarantine says more than the exit that follows it. */
    static String reasonIn(Path path) throws IOException {
        List<String> lines = new String(Files.readAllBytes(path), StandardCharsets.UTF_8)
                .lines()
                .toList();
        String reason = lines.stream()
                .filter(line -> line.contains(" is quarantined at scan "))
                .findFirst()
                .or(() ->
                        lines.stream().filter(line -> line.startsWith("cairn")).reduce((first, last) -> last))
                .orElse("it failed and gave no reason")
                .replaceFirst("^(cairn|warning): ", "");
        return reason.substring(0, Math.min(LONGEST_REASON, reason.length()));
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int from, int count) throws IOException {
        if (file.getFilePointer() > MAX_BYTES) {
            file.setLength(0);
        }
        file.write(bytes, from, count);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
