package org.cairn.lib.live;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A serial port with eight data bits, one stop bit and no parity. The native library is loaded on first use. */
final class SerialLine implements Port {
    private static final int NO_PERMISSION = 13;

    private final SerialPort port;

    private SerialLine(SerialPort port) {
        this.port = port;
    }

    static Port open(String path, int baud) throws IOException {
        // Given a path that is absent, the library would try a device of the same name in /dev instead.
        if (path.startsWith("/") && !Files.exists(Path.of(path))) {
            throw new IOException("there is no such serial port");
        }
        SerialPort port;
        try {
            port = SerialPort.getCommPort(path);
        } catch (SerialPortInvalidPortException e) {
            throw new IOException("there is no such serial port", e);
        }
        port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        // Serial time-outs count in tenths of a second.
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 2 * POLL_MILLIS, 0);
        if (!port.openPort()) {
            throw new IOException(
                    port.getLastErrorCode() == NO_PERMISSION
                            ? "permission denied; on Linux, join the group dialout"
                            : "the port is in use or is no serial port (error " + port.getLastErrorCode() + ")");
        }
        return new SerialLine(port);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int got = port.readBytes(into, length, offset);
        if (got < 0 || (got == 0 && port.bytesAvailable() < 0)) {
            throw new EOFException("the serial port has gone");
        }
        return got;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        if (port.writeBytes(bytes, bytes.length) != bytes.length) {
            throw new IOException("the serial port takes no data");
        }
    }

    @Override
    public void setDataTerminalReady(boolean ready) {
        if (ready) {
            port.setDTR();
        } else {
            port.clearDTR();
        }
    }

    @Override
    public void close() {
        port.closePort();
    }
}
