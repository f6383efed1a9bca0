package org.cairn.benchmarks.harness;

/** One subject. A class in {@code org.cairn.benchmarks} whose name ends in Benchmark is found and run by itself. */
public interface Benchmark {
    /** The heading of its page. */
    String title();

    /** Measures, and writes the method, the figures and the targets to the page. */
    void run(Bench bench, Page page) throws Exception;
}
