package org.cairn.system.sensors;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.sensors.simulator.Moment;

/** A Hokuyo with 541 steps over 270°, whose millisecond counter wraps early in the run. */
final class HokuyoEmulator extends Emulator {
    static final Map<String, ?> ROBOT =
            Map.of("beams", 541, "fieldOfViewDegrees", 270, "mountMetres", 0, "sweepSeconds", 0.025);

    private static final String MEASURE = "MD0000054001000";

    HokuyoEmulator(List<Moment> run) throws IOException {
        super(run);
    }

    @Override
    boolean awaitStart(InputStream in, OutputStream out) throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(in, StandardCharsets.US_ASCII));
        for (String request = requests.readLine(); request != null; request = requests.readLine()) {
            boolean known = List.of("QT", "PP", "BM", MEASURE).contains(request);
            String data = !request.equals("PP")
                    ? ""
                    : Stream.of(
                                    "MODL:Emulator",
                                    "DMIN:23",
                                    "DMAX:30000",
                                    "ARES:720",
                                    "AMIN:0",
                                    "AMAX:540",
                                    "AFRT:270",
                                    "SCAN:1800")
                            .map(parameter -> parameter + ";" + check(parameter) + "\n")
                            .collect(Collectors.joining());
            out.write((request + "\n" + line(known ? "00" : "0E") + data + "\n").getBytes(StandardCharsets.US_ASCII));
            if (request.equals(MEASURE)) {
                return true;
            }
        }
        return false;
    }

    @Override
    byte[] encode(Moment moment) {
        String data = IntStream.range(0, 541)
                .mapToDouble(moment.sweep()::range)
                .mapToObj(range -> characters(Double.isFinite(range) ? Math.round(range * 1000) : 1, 3))
                .collect(Collectors.joining());
        StringBuilder reply = new StringBuilder(MEASURE + "\n" + line("99"));
        reply.append(line(characters(Math.round((moment.stamp() - 1005) * 1000), 4)));
        for (int at = 0; at < data.length(); at += 64) {
            reply.append(line(data.substring(at, Math.min(data.length(), at + 64))));
        }
        return reply.append('\n').toString().getBytes(StandardCharsets.US_ASCII);
    }

    private static String characters(long value, int count) {
        return count == 0 ? "" : characters(value >> 6, count - 1) + (char) ((value & 0x3F) + 0x30);
    }

    private static String line(String text) {
        return text + check(text) + "\n";
    }

    private static char check(String text) {
        return (char) ((text.chars().sum() & 0x3F) + 0x30);
    }
}
