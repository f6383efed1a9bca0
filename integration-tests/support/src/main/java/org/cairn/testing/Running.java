package org.cairn.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A child process whose output is kept. Closing it kills it. */
public final class Running implements AutoCloseable {
    private static final Duration LONGEST_RUN = Duration.ofMinutes(10);

    private final Process process;
    private final Path out;
    private final Path err;

    private Running(Process process, Path out, Path err) {
        this.process = process;
        this.out = out;
        this.err = err;
    }

    /** Starts any program, with nothing on its standard input. */
    public static Running start(ProcessBuilder builder) {
        try {
            Path out = Files.createTempFile("cairn-test", ".out");
            Path err = Files.createTempFile("cairn-test", ".err");
            Process process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            process.getOutputStream().close();
            return new Running(process, out, err);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Its {@code destroy} sends SIGTERM, and its {@code destroyForcibly} SIGKILL. */
    public Process process() {
        return process;
    }

    /** Standard output and then standard error, so far. */
    public String output() {
        return read(out) + read(err);
    }

    /** Waits until either stream holds a match of a regular expression. */
    public MatchResult awaitOutput(String regex) {
        Pattern pattern = Pattern.compile(regex);
        Await.until(
                () -> regex + " in:\n" + output(),
                () -> !process.isAlive() || pattern.matcher(output()).find());
        Matcher matcher = pattern.matcher(output());
        if (!matcher.find()) {
            throw new AssertionError("The process ended without writing " + regex + ":\n" + output());
        }
        return matcher.toMatchResult();
    }

    /** Waits for the process to end. */
    public Outcome await() {
        try {
            if (!process.waitFor(LONGEST_RUN.toSeconds(), TimeUnit.SECONDS)) {
                throw new AssertionError("Still running after " + LONGEST_RUN + ":\n" + output());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("Interrupted while waiting for:\n" + output(), e);
        }
        return new Outcome(process.exitValue(), read(out), read(err));
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
        out.toFile().delete();
        err.toFile().delete();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
