package org.cairn.runtime.mapper.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WatchdogTest {
    private final Watchdog watchdog = new Watchdog();

    @AfterEach
    void stop() {
        watchdog.close();
    }

    @Test
    void aCallThatHangsFailsItsTaskAndNeverCarriesOn() throws InterruptedException {
        CompletableFuture<Void> freed = new CompletableFuture<>();
        CountDownLatch unwound = new CountDownLatch(1);
        AtomicBoolean carriedOn = new AtomicBoolean();
        CompletableFuture<Boolean> task = watchdog.submit(() -> {
            try {
                Watchdog.guard(plugin("stuck"), 0.01, freed::join);
                return carriedOn.getAndSet(true);
            } finally {
                unwound.countDown();
            }
        });
        assertThatThrownBy(() -> Watchdog.await(task))
                .isInstanceOf(PluginFailure.class)
                .hasMessageContaining("deadline");
        freed.complete(null);
        unwound.await();
        assertThat(carriedOn).isFalse();
    }

    @Test
    void theInnerPluginIsBlamedForWhatItThrowsEvenIfTheOuterWrapsIt() {
        Callable<Object> outer =
                () -> CompletableFuture.supplyAsync(() -> Watchdog.<Object>guard(plugin("matcher"), 60, () -> {
                            throw new StackOverflowError();
                        }))
                        .get();
        assertThatThrownBy(() -> Watchdog.guard(plugin("frontend"), 60, outer))
                .isInstanceOfSatisfying(
                        PluginFailure.class,
                        failure -> assertThat(failure.plugin().id()).isEqualTo("matcher"));
    }

    private static Installed plugin(String id) {
        return new Installed(null, new PluginInfo(id, Role.MATCHER, "", Set.of(), "test", "1.0.0"), List::of);
    }
}
