package org.cairn.benchmarks.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A program to run and measure, in the scratch folder. */
public final class Program {
    private static final long SAMPLE_MILLISECONDS = 20;
    private static final Duration DEADLINE = Duration.ofMinutes(10);

    private final Path executable;
    private final Map<String, String> environment;
    private final Path folder;

    Program(Path executable, Map<String, String> environment, Path folder) {
        this.executable = executable;
        this.environment = environment;
        this.folder = folder;
    }

    /** Cairn with options for its JVM, such as {@code -Xmx512m}. */
    public Program withJavaOptions(String options) {
        Map<String, String> variables = new HashMap<>(environment);
        variables.put("CAIRN_JAVA_OPTS", options);
        return new Program(executable, variables, folder);
    }

    /** Runs to the end, and throws unless the exit code is 0. Paths and numbers may be passed as they are. */
    public Measured run(Object... arguments) {
        return measure(null, arguments);
    }

    /** The same, but stops the program once its output so far is enough. */
    public Measured runUntil(Predicate<String> enough, Object... arguments) {
        return measure(enough, arguments);
    }

    private Measured measure(@Nullable Predicate<String> enough, Object[] arguments) {
        List<String> command = new ArrayList<>(List.of(executable.toString()));
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        try {
            Path log = Files.createTempFile(folder, "output", ".txt");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().putAll(environment);
            return watch(builder, log, enough);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while running " + command, e);
        }
    }

    private static Measured watch(ProcessBuilder builder, Path log, @Nullable Predicate<String> enough)
            throws IOException, InterruptedException {
        long started = System.nanoTime();
        Process process = builder.start();
        try {
            double peak = Double.NaN;
            Duration cpu = Duration.ZERO;
            boolean stopped = false;
            while (!stopped && !process.waitFor(SAMPLE_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                peak = peakMegabytes(process, peak);
                cpu = process.info().totalCpuDuration().orElse(cpu);
                stopped = enough != null && enough.test(read(log));
                if (System.nanoTime() - started > DEADLINE.toNanos()) {
                    throw new IllegalStateException(builder.command() + " did not end within " + DEADLINE);
                }
            }
            double seconds = (System.nanoTime() - started) / 1e9;
            if (!stopped && process.exitValue() != 0) {
                throw new IllegalStateException(
                        builder.command() + " ended with " + process.exitValue() + ":\n" + read(log));
            }
            return new Measured(seconds, cpu.toNanos() / 1e9, peak, read(log));
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    private static String read(Path log) throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }

    /** Linux keeps the high-water mark, so only the last few milliseconds can be missed. */
    public static double peakMegabytes(Process process, double earlier) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
                    .findAny()
                    .orElse(earlier);
        } catch (IOException goneOrNotLinux) {
            return earlier;
        }
    }
}
