package org.cairn.backends.dpslam;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Shares out work on the particles' maps among threads. No task may depend on another, or on which thread runs it. */
final class ParallelLoop {
    /** One piece of work, with the scratch space of the thread that does it. */
    interface Task {
        void run(int index, ParticleMap map, Frame frame);
    }

    private static final int MAX_THREADS = 8;

    private final ParticleMap[] maps;
    private final double cellMetres;

    ParallelLoop(Ancestry ancestry, int threads, double cellMetres) {
        this.cellMetres = cellMetres;
        maps = new ParticleMap[Math.min(threads, MAX_THREADS)];
        for (int thread = 0; thread < maps.length; thread++) {
            maps[thread] = new ParticleMap(ancestry);
        }
    }

    void run(int count, Task task) {
        AtomicInteger next = new AtomicInteger();
        IntStream.range(0, Math.min(count, maps.length)).parallel().forEach(thread -> {
            Frame frame = new Frame(cellMetres);
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                task.run(index, maps[thread], frame);
            }
        });
    }
}
