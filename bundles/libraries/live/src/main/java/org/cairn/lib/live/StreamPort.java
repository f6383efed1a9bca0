package org.cairn.lib.live;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;

/** A device behind a pair of streams, such as a socket's. */
record StreamPort(InputStream in, OutputStream out) implements Port {
    private static final int CONNECT_MILLIS = 2000;

    static Port connect(String host, int port) throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
            socket.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(POLL_MILLIS);
            return new StreamPort(socket.getInputStream(), socket.getOutputStream());
        } catch (IOException e) {
            socket.close();
            throw e instanceof UnknownHostException ? new IOException("the host is unknown", e) : e;
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        try {
            int got = in.read(into, offset, length);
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
        out.write(bytes);
    }

    @Override
    public void close() throws IOException {
        try (in) {
            out.close();
        }
    }
}
