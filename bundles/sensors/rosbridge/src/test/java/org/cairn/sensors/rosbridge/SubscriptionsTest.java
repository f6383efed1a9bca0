package org.cairn.sensors.rosbridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.ros.HeightBand;
import org.junit.jupiter.api.Test;

class SubscriptionsTest {
    private final Subscriptions subscriptions =
            new Subscriptions(new Choices("", "", "", "", "", "", "", new HeightBand(0, 1)), "");
    private final List<Map<String, ?>> sent = new ArrayList<>();

    @Test
    void namesTheCauseOfSilence() throws Exception {
        list("/odom", "nav_msgs/Odometry");
        assertThat(subscriptions.silence()).hasMessageContainingAll("no such scan topic", "'odom'");
        list("/scan", "sensor_msgs/LaserScan");
        assertThat(subscriptions.silence()).hasMessageContainingAll("'scan'", "refused the subscription");
    }

    @Test
    void subscribesToNoOdometryThatTheServerDoesNotList() throws Exception {
        list("/scan", "sensor_msgs/LaserScan");
        assertThat(sent).extracting(request -> "" + request.get("topic")).containsExactly("/scan", "/tf", "/tf_static");
    }

    private void list(String topic, String type) throws Exception {
        subscriptions.takeListing(Json.parse("{'id': 'topics', 'values': {'topics': ['%s'], 'types': ['%s']}}"
                .formatted(topic, type)
                .replace('\'', '"')));
        subscriptions.update(sent::add, Optional.empty());
    }
}
