package org.cairn.lib.rtps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cairn.api.plugin.InputException;
import org.cairn.testing.DdsPeer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DomainTest {
    @Test
    void readsTheVariablesOfRos() throws IOException {
        assertThat(Domain.of(Map.of())).isEqualTo(new Domain(0, false, List.of()));
        assertThat(Domain.of(Map.of("ROS_DOMAIN_ID", "30", "ROS_LOCALHOST_ONLY", "1", "ROS_STATIC_PEERS", "127.0.0.2")))
                .isEqualTo(new Domain(30, true, List.of()));
        assertThat(Domain.of(Map.of(
                        "ROS_AUTOMATIC_DISCOVERY_RANGE", "LOCALHOST", "ROS_STATIC_PEERS", "127.0.0.2; 127.0.0.3")))
                .isEqualTo(new Domain(
                        0, true, List.of(InetAddress.getByName("127.0.0.2"), InetAddress.getByName("127.0.0.3"))));
    }

    @ParameterizedTest
    @CsvSource({"ROS_DOMAIN_ID, 233", "ROS_DOMAIN_ID, x", "ROS_AUTOMATIC_DISCOVERY_RANGE, OFF", "ROS_STATIC_PEERS, ::1"
    })
    void refuses(String variable, String value) {
        assertThatThrownBy(() -> Domain.of(Map.of(variable, value)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(variable);
    }

    @Test
    void staysOnLoopbackWhenToldTo() throws IOException {
        try (Udp udp = new Udp(new Domain(DdsPeer.freshDomain(), true, List.of()))) {
            List<InetSocketAddress> addresses = new ArrayList<>();
            udp.forEachAudience((address, locators) -> {
                addresses.add(address);
                assertThat(locators)
                        .singleElement()
                        .matches(locator -> locator.getAddress().isLoopbackAddress());
            });
            assertThat(addresses)
                    .isNotEmpty()
                    .allMatch(address -> address.getAddress().isLoopbackAddress()
                            || address.getAddress().isMulticastAddress());
        }
    }
}
