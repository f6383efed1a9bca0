package org.cairn.lib.live;

import java.io.IOException;
import java.net.URI;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Source;

/** Where a device is: {@code scheme://host[:port]} for TCP, and {@code scheme:/dev/ttyUSB0} or {@code scheme:COM3}. */
public interface Endpoint {
    /** Opens the port; the rate matters only to a serial one. */
    Port open(int baud) throws IOException;

    /**
     * Reads an address, and touches no device.
     *
     * @throws InputException if it has neither form
     */
    static Endpoint of(Source source, int usualTcpPort) {
        URI address = source.address().orElseThrow();
        String path = address.isOpaque() ? address.getSchemeSpecificPart() : address.getPath();
        if (address.getHost() != null && path.length() <= 1 && address.getPort() <= 0xFFFF) {
            return baud ->
                    StreamPort.connect(address.getHost(), address.getPort() < 0 ? usualTcpPort : address.getPort());
        }
        if (address.getRawAuthority() == null && path.length() > 1) {
            return baud -> SerialLine.open(path, baud);
        }
        String scheme = address.getScheme();
        throw new InputException(
                source.name(),
                "this names neither a serial port nor a host",
                "Write " + scheme + ":/dev/ttyUSB0, " + scheme + ":COM3 or " + scheme + "://HOST[:PORT].");
    }
}
