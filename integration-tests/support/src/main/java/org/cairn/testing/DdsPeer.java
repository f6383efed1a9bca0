package org.cairn.testing;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * A participant on a real DDS, in a process of its own that uses unicast on the loopback address alone. It takes the
 * lines {@code publish|subscribe TOPIC TYPE FLAGS} and {@code write TOPIC HEX}. It prints {@code readers TOPIC COUNT},
 * and {@code data TOPIC CALL HEX}, where the call is the number of the request that Fast DDS relates the sample to.
 */
public final class DdsPeer implements AutoCloseable {
    public static final String BEST_EFFORT = "-";
    public static final String RELIABLE = "R";
    public static final String LATCHED = "RL";

    private static final String CYCLONE_ON_LOOPBACK =
            "<General><Interfaces><NetworkInterface address='127.0.0.1'/></Interfaces>"
                    + "<AllowMulticast>false</AllowMulticast></General><Discovery><ParticipantIndex>auto</ParticipantIndex>"
                    + "<Peers><Peer address='127.0.0.1'/></Peers></Discovery>";
    private static final long CLIENT_ID = 0x1122334455667788L;

    private record Received(long call, byte[] bytes, double seconds) {}

    private final DdsVendor vendor;
    private final Process process;
    private final PrintStream commands;
    private final Map<String, BlockingQueue<Received>> inboxes = new ConcurrentHashMap<>();
    private final Map<String, Integer> readers = new ConcurrentHashMap<>();
    private final Map<String, Long> calls = new HashMap<>();

    public DdsPeer(DdsVendor vendor, int domain) throws IOException {
        this(vendor, domain, Integer.MAX_VALUE);
    }

    /** One that passes on only the start of each message. It still receives the whole. */
    public DdsPeer(DdsVendor vendor, int domain, int shownBytes) throws IOException {
        this.vendor = vendor;
        ProcessBuilder builder = new ProcessBuilder(vendor.program().toString(), "" + domain, "" + shownBytes)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("CYCLONEDDS_URI", CYCLONE_ON_LOOPBACK);
        process = builder.start();
        commands = new PrintStream(process.getOutputStream(), true, StandardCharsets.US_ASCII);
        Thread listener = new Thread(this::listen, "dds-peer");
        listener.setDaemon(true);
        listener.start();
    }

    /** A domain that this process has not used lately. It is never the default one, where a real robot may be. */
    public static int freshDomain() {
        return DdsDomains.next();
    }

    /** The built Cairn, confined to loopback and to a domain. */
    public static Cairn cairnIn(int domain) {
        return Cairn.built()
                .withVariable("ROS_DOMAIN_ID", "" + domain)
                .withVariable("ROS_LOCALHOST_ONLY", "1")
                .withVariable("ROS_DISTRO", "");
    }

    /** Names are as in ROS, such as /scan and sensor_msgs/LaserScan. */
    public void publish(String topic, String type, String qos) {
        commands.println("publish " + wire(topic) + " " + type.replace("/", "::msg::dds_::") + "_ " + qos);
    }

    public void subscribe(String topic, String type, String qos) {
        commands.println("subscribe " + wire(topic) + " " + type.replace("/", "::msg::dds_::") + "_ " + qos);
    }

    public void write(String topic, RosBytes message) {
        send(wire(topic), message.toArray());
    }

    /** How many readers this peer's writer of a topic has. */
    public int readers(String topic) {
        return readers.getOrDefault(wire(topic), 0);
    }

    /** Waits for the next message. */
    public CdrReader next(String topic) {
        return new CdrReader(take(wire(topic)).bytes());
    }

    /** When each of the messages that were not taken came, in seconds since 1970. */
    public List<Double> arrivals(String topic) {
        return inbox(wire(topic)).stream().map(Received::seconds).toList();
    }

    /** The messages that have come and were not taken. */
    public List<CdrReader> drain(String topic) {
        List<Received> all = new ArrayList<>();
        inbox(wire(topic)).drainTo(all);
        return all.stream().map(received -> new CdrReader(received.bytes())).toList();
    }

    /** Calls a service as a client of ROS 2 on this vendor does. It does not wait for its reader to be known. */
    public CdrReader call(String service, String type, RosBytes request) {
        String requests = "rq" + service + "Request";
        String replies = "rr" + service + "Reply";
        long call = calls.merge(service, 1L, Long::sum);
        if (call == 1) {
            String stem = type.replace("/", "::srv::dds_::");
            commands.println("publish " + requests + " " + stem + "_Request_ R");
            commands.println("subscribe " + replies + " " + stem + "_Response_ R");
        }
        Await.until("a server of " + service, () -> readers.getOrDefault(requests, 0) > 0);
        byte[] body = request.toArray();
        RosBytes framed = vendor == DdsVendor.CYCLONE
                ? new RosBytes(true).number(CLIENT_ID, 8).number(call, 8)
                : new RosBytes(true);
        send(requests, framed.raw(Arrays.copyOfRange(body, 4, body.length)).toArray());
        Received reply = take(replies);
        CdrReader response = new CdrReader(reply.bytes());
        boolean isOurs = vendor == DdsVendor.CYCLONE
                ? response.number(8) == CLIENT_ID && response.number(8) == call
                : reply.call() == call;
        if (!isOurs) {
            throw new AssertionError("The reply of " + service + " is not that to call " + call);
        }
        return response;
    }

    /** Offers a service, whose type on the wire is {@code stem} up to _Request_. */
    public void offer(String service, String stem) {
        commands.println("publish rr" + service + "Reply " + stem + "_Response_ R");
        commands.println("subscribe rq" + service + "Request " + stem + "_Request_ R");
    }

    /** Waits for a call, answers it as a server of ROS 2 on this vendor does, and returns the request. */
    public CdrReader answer(String service, RosBytes response) {
        String replies = "rr" + service + "Reply";
        CdrReader request = new CdrReader(take("rq" + service + "Request").bytes());
        Await.until("a client of " + service, () -> readers.getOrDefault(replies, 0) > 0);
        byte[] body = response.toArray();
        send(
                replies,
                new RosBytes(true)
                        .raw(request.raw(vendor == DdsVendor.CYCLONE ? 16 : 0))
                        .raw(Arrays.copyOfRange(body, 4, body.length))
                        .toArray());
        return request;
    }

    /** How many calls of a service wait for an answer. */
    public int calls(String service) {
        return inbox("rq" + service + "Request").size();
    }

    /** Sends the process a signal, such as STOP. */
    public void signal(String name) {
        try (Running kill = Running.start(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()))) {
            kill.await().succeeded();
        }
    }

    /** Ends it as a crash would. */
    @Override
    public void close() {
        process.destroyForcibly();
    }

    /** Ends it in good order, so that it tells its peers. */
    public void leave() throws InterruptedException {
        commands.close();
        process.waitFor();
    }

    private static String wire(String topic) {
        return topic.startsWith("/") ? "rt" + topic : topic;
    }

    private void send(String topic, byte[] bytes) {
        commands.println(
                "write " + topic + " " + HexFormat.of().formatHex(Arrays.copyOf(bytes, (bytes.length + 3) & ~3)));
    }

    private Received take(String topic) {
        Await.until("a message on " + topic, () -> !inbox(topic).isEmpty() || !process.isAlive());
        return inbox(topic).remove();
    }

    private BlockingQueue<Received> inbox(String topic) {
        return inboxes.computeIfAbsent(topic, first -> new LinkedBlockingQueue<>());
    }

    private void listen() {
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.US_ASCII))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String[] words = line.split(" ", -1);
                if (words[0].equals("readers")) {
                    readers.put(words[1], Integer.valueOf(words[2]));
                } else if (words[0].equals("data") && words.length == 4 && words[3].length() % 2 == 0) {
                    inbox(words[1])
                            .add(new Received(
                                    Long.parseLong(words[2]),
                                    HexFormat.of().parseHex(words[3]),
                                    System.currentTimeMillis() / 1e3));
                }
            }
        } catch (IOException ended) {
            // The process has gone.
        }
    }
}
