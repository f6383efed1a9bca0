package org.cairn.system.sensors;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.cairn.sensors.simulator.Moment;

/**
 * An RPLIDAR that takes 2,000 samples a second while the robot moves. It turns clockwise from its front and the
 * simulated laser anticlockwise from the rear, so it hangs upside down and faces backwards.
 */
final class RplidarEmulator extends Emulator {
    static final Map<String, ?> ROBOT = Map.of(
            "beams", 400, "fieldOfViewDegrees", 360, "maxRangeMetres", 12, "mountMetres", 0, "sweepSeconds", 0.2);
    static final List<String> MOUNT = List.of("rplidar.upsideDown=true", "rplidar.mountYawDegrees=180");

    RplidarEmulator(List<Moment> run) throws IOException {
        super(run);
    }

    @Override
    boolean awaitStart(InputStream in, OutputStream out) throws IOException {
        while (in.read() == 0xA5) {
            int command = in.read();
            if (command >= 0x80) {
                in.skipNBytes(in.read() + 1L);
            }
            out.write(HexFormat.of()
                    .parseHex(
                            switch (command) {
                                case 0x52 -> "00a5ff" + "a55a0300000006000000";
                                case 0x50 -> "a55a140000000418100100" + "00".repeat(16);
                                case 0x59 -> "a55a0400000015f401fa00";
                                case 0x20 -> "a55a0500004081";
                                default -> "";
                            }));
            if (command == 0x20) {
                return true;
            }
        }
        return false;
    }

    @Override
    byte[] encode(Moment moment) {
        ByteBuffer bytes = ByteBuffer.allocate(400 * 5).order(ByteOrder.LITTLE_ENDIAN);
        for (int sample = 0; sample < 400; sample++) {
            float range = moment.sweep().range(sample);
            bytes.put((byte) (15 << 2 | (sample == 0 ? 1 : 2)));
            bytes.putShort((short) (Math.round(sample * 0.9 * 64) << 1 | 1));
            bytes.putShort((short) (Float.isFinite(range) ? Math.round(range * 4000) : 0));
        }
        return bytes.array();
    }
}
