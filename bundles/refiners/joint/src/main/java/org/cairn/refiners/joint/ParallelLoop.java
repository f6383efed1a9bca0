package org.cairn.refiners.joint;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs independent jobs on the threads that the refiner may use. */
record ParallelLoop(int threads) {
    /** Calls {@code job} once with each number below {@code count}, in any order. */
    void forEach(int count, IntConsumer job) {
        AtomicInteger next = new AtomicInteger();
        Thread caller = Thread.currentThread();
        IntStream.range(0, threads).parallel().forEach(thread -> {
            for (int i = next.getAndIncrement(); i < count && !caller.isInterrupted(); i = next.getAndIncrement()) {
                job.accept(i);
            }
        });
        if (caller.isInterrupted()) {
            throw new CancellationException("Refinement was interrupted");
        }
    }
}
