package org.cairn.lib.live;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;

/** A device on the network. */
final class TcpPort implements Port {
    private static final int CONNECT_MILLIS = 2000;

    private final Socket socket = new Socket();

    TcpPort(String host, int port) throws IOException {
        try {
            socket.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(POLL_MILLIS);
        } catch (IOException e) {
            socket.close();
            throw e instanceof UnknownHostException ? new IOException("the host is unknown", e) : e;
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        try {
            int got = socket.getInputStream().read(into, offset, length);
            if (got < 0) {
                throw new EOFException("the device closed the connection");
            }
            return got;
        } catch (SocketTimeoutException quiet) {
            return 0;
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
