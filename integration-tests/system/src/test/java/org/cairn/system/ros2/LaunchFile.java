package org.cairn.system.ros2;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.cairn.testing.Cairn;
import org.cairn.testing.DdsPeer;
import org.cairn.testing.Running;
import org.cairn.testing.RunningHome;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Starts the command of a shipped launch file, with its substitutions made as ROS 2's launch system makes them. */
final class LaunchFile {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\(var (\\w+)\\)");

    private LaunchFile() {}

    /** {@code more} are further arguments of ROS 2. */
    static RunningHome start(String node, int domain, Path home, Map<String, ?> arguments, String... more)
            throws Exception {
        Cairn cairn = DdsPeer.cairnIn(domain).withJavaOptions("-XX:TieredStopAtLevel=1");
        Path folder = cairn.distribution().resolve("share/ros2");
        Document file = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve(node + ".launch.xml").toFile());
        Map<String, String> values = new HashMap<>();
        NodeList declared = file.getElementsByTagName("arg");
        for (int i = 0; i < declared.getLength(); i++) {
            Element argument = (Element) declared.item(i);
            values.put(
                    argument.getAttribute("name"),
                    argument.getAttribute("default").replace("$(dirname)", folder.toString()));
        }
        assertThat(values).containsKey("home").containsKeys(arguments.keySet().toArray(String[]::new));
        arguments.forEach((name, value) -> values.put(name, value.toString()));
        values.put("home", home.toString());
        String command = ((Element) file.getElementsByTagName("executable").item(0)).getAttribute("cmd");
        List<String> words = new ArrayList<>();
        for (String word : command.split("(?<!\\(var) ", -1)) {
            words.add(VARIABLE.matcher(word)
                    .replaceAll(variable -> Matcher.quoteReplacement(values.get(variable.group(1)))));
        }
        words.addAll(List.of(more));
        words.addAll(List.of("--", "--port", "0"));
        ProcessBuilder process = new ProcessBuilder(words);
        process.environment().putAll(cairn.environment());
        return RunningHome.of(home, Running.start(process));
    }
}
