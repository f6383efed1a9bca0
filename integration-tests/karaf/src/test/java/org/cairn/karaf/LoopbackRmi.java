package org.cairn.karaf;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.rmi.server.RMISocketFactory;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;

/** Pax Exam talks to Karaf by RMI, which would listen on every interface. */
public final class LoopbackRmi extends RMISocketFactory {
    /** Confines this process, as its agent or by a plain call. */
    public static void premain(String ignored) throws IOException {
        RMISocketFactory.setSocketFactory(new LoopbackRmi());
    }

    /** Writes the jar for -javaagent. */
    static Path agent(Path jar) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", LoopbackRmi.class.getName());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                InputStream code = LoopbackRmi.class.getResourceAsStream("LoopbackRmi.class")) {
            out.putNextEntry(new ZipEntry(LoopbackRmi.class.getName().replace('.', '/') + ".class"));
            code.transferTo(out);
        }
        return jar;
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), port);
    }

    @Override
    public ServerSocket createServerSocket(int port) throws IOException {
        return new ServerSocket(port, 0, InetAddress.getLoopbackAddress());
    }
}
