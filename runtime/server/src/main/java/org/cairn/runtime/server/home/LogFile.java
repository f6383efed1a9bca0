package org.cairn.runtime.server.home;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cairn.runtime.control.Readout;
import org.osgi.service.log.LogEntry;
import org.osgi.service.log.LogLevel;
import org.osgi.service.log.LogListener;
import org.osgi.service.log.LogReaderService;

/** Writes what any bundle tells the Log Service to a file. A full file becomes the one older file. */
public final class LogFile implements LogListener, AutoCloseable {
    static final int MOST_BYTES = 4 << 20;

    private static final int MOST_ENTRY_CHARACTERS = 16_000;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final Path file;
    private final LogReaderService reader;
    private long lastSequence = -1;

    public LogFile(Path file, LogReaderService reader) {
        this.file = file;
        this.reader = reader;
        reader.addLogListener(this);
    }

    @Override
    public synchronized void logged(LogEntry entry) {
        // The framework reports each bundle and service that comes or goes.
        boolean routine =
                entry.getLoggerName().startsWith("Events.") && LogLevel.WARN.compareTo(entry.getLogLevel()) < 0;
        if (entry.getSequence() > lastSequence && !routine) {
            StringWriter text = new StringWriter().append(entry.getMessage()).append('\n');
            Optional.ofNullable(entry.getException())
                    .ifPresent(thrown -> thrown.printStackTrace(new PrintWriter(text)));
            append(
                    file,
                    TIME.format(Instant.ofEpochMilli(entry.getTime())) + " " + entry.getLogLevel() + " "
                            + entry.getLoggerName() + ": " + text);
        }
        lastSequence = Math.max(lastSequence, entry.getSequence());
    }

    /** Listeners hear late, so the last entries are fetched. */
    @Override
    public void close() {
        reader.removeLogListener(this);
        Collections.list(reader.getLog()).stream()
                .sorted(Comparator.comparingLong(LogEntry::getSequence))
                .forEach(this::logged);
    }

    /** An entry's further lines are indented, so that none can pass for an entry. */
    static void append(Path file, String entry) {
        String text = entry.substring(0, Math.min(entry.length(), MOST_ENTRY_CHARACTERS))
                .lines()
                .filter(line -> !line.isBlank())
                .map(Readout::printable)
                .collect(Collectors.joining("\n    ", "", "\n"));
        byte[] bytes = text.getBytes(UTF_8);
        try {
            if (file.toFile().length() + bytes.length > MOST_BYTES) {
                Files.move(file, file.resolveSibling(file.getFileName() + ".1"), StandardCopyOption.REPLACE_EXISTING);
            }
            Files.write(file, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException full) {
            // Standard error has the container's own messages too, and the map's saving warns of the disk.
        }
    }
}
