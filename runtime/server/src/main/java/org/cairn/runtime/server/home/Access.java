package org.cairn.runtime.server.home;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.cairn.runtime.control.Home;

/** The files by which a home's owner finds its container and proves who they are. */
public final class Access {
    private static final int FIRST_PORT = 8470;
    private static final int TOKEN_BYTES = 32;
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rw-------");

    /** A lock lasts only while it is reachable. */
    private static final List<FileLock> LOCKS = new ArrayList<>();

    private Access() {}

    /** The ports to try when none is named. The last one comes first, so that open consoles find the container again. */
    public static int[] usualPorts(Home home) {
        try {
            return new int[] {Integer.parseInt(Files.readString(home.port()).strip()) & 0xffff, FIRST_PORT, 0};
        } catch (IOException | NumberFormatException firstStart) {
            return new int[] {FIRST_PORT, 0};
        }
    }

    /** The token in a file. One that others could have read is replaced. */
    public static String token(Path file) throws IOException {
        if (Files.isRegularFile(file) && OWNER_ONLY.containsAll(Files.getPosixFilePermissions(file))) {
            String kept = new String(Files.readAllBytes(file), UTF_8).strip();
            if (kept.matches("[0-9a-f]{" + 2 * TOKEN_BYTES + "}")) {
                return kept;
            }
        }
        byte[] random = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(random);
        String token = HexFormat.of().formatHex(random);
        Files.deleteIfExists(file);
        Files.writeString(Files.createFile(file, PosixFilePermissions.asFileAttribute(OWNER_ONLY)), token + "\n");
        return token;
    }

    /** Says where the container listens, and locks that statement until the process ends. */
    public static void announce(Home home, int port) throws IOException {
        Files.writeString(home.port(), port + "\n");
        LOCKS.add(FileChannel.open(home.port(), StandardOpenOption.WRITE).lock());
    }
}
