package org.cairn.runtime.mapper.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Explorer;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Run;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ExplorationTest {
    private static final Explorer ONWARD = (view, progress) -> Optional.of(new Pose(99, 0, 0));

    private final Fakes fakes = new Fakes(Integer.MAX_VALUE);
    private Run run;

    @AfterEach
    void close() {
        run.close();
    }

    @Test
    void theRobotStopsWithoutWaitingForASlowSwap() throws Exception {
        Semaphore opened = new Semaphore(0);
        fakes.explorer("first", () -> ONWARD);
        fakes.explorer("slow", () -> {
            opened.acquireUninterruptibly();
            return ONWARD;
        });
        start();
        trackUntil(() -> fakes.goal != null);
        CompletableFuture<Void> swap = CompletableFuture.runAsync(() -> run.use(Role.EXPLORER, "slow"));
        trackUntil(() -> fakes.goal == null);
        assertThat(swap).isNotDone();
        opened.release();
        swap.get();
        trackUntil(() -> fakes.goal != null);
    }

    @Test
    void aFinishedExplorerRestsUntilItIsChosenAgain() throws InterruptedException {
        AtomicInteger asked = new AtomicInteger();
        fakes.explorer("first", () -> (view, progress) -> {
            asked.incrementAndGet();
            return Optional.empty();
        });
        start();
        trackUntil(() -> run.view().scanCount() > 30);
        run.replaceMap(run.map(), Mode.MAP, Pose.IDENTITY);
        trackUntil(() -> run.view().scanCount() > 60);
        assertThat(asked).hasValue(1);
        run.use(Role.EXPLORER, "first");
        trackUntil(() -> asked.get() == 2);
    }

    private void start() {
        fakes.drives = true;
        run = new MapperService(fakes.registry)
                .start(Fakes.setup().use(Role.EXPLORER, "first").clocked(1000));
        run.addSource("fake:robot");
    }

    private void trackUntil(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            fakes.released.release();
            Thread.sleep(2);
        }
    }
}
