package org.cairn.explorers.predictedplaces;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinkTest {
    @Test
    void aNewLinkSurvivesOneFailure() {
        assertThat(failuresToDelete(0)).isEqualTo(2);
    }

    @Test
    void repeatedTraversalsEarnItAnother() {
        // 0.5 on the first, then 0.75 and 0.875; halved thrice, that is 0.11.
        assertThat(failuresToDelete(2)).isEqualTo(2);
        assertThat(failuresToDelete(3)).isEqualTo(3);
    }

    private static int failuresToDelete(int traversals) {
        Link link = new Link();
        IntStream.range(0, traversals).forEach(each -> link.succeed());
        int failures = 0;
        for (; !link.isDeleted(); failures++) {
            link.fail();
        }
        return failures;
    }
}
