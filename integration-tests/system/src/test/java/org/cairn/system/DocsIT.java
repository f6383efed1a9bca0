package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cairn.testing.Cairn;
import org.junit.jupiter.api.Test;

/** What the pages point at is there. */
class DocsIT {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
    private static final Pattern TWO_WORD_NAME = Pattern.compile("`((?:[A-Z][a-z0-9]+){2,}(?:IT)?)[`.]");

    @Test
    void everyLinkLeadsToAFileAndItsHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page.getFileName() + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void everyClassThatAPageNamesIsInTheSource() throws IOException {
        StringBuilder source = new StringBuilder();
        for (Path file : filesUnder(Cairn.checkout(), ".java")) {
            source.append(Files.readString(file));
        }
        Set<String> words = Set.copyOf(List.of(source.toString().split("\\W+", -1)));
        List<String> unknown = new ArrayList<>();
        for (Path page : pages()) {
            TWO_WORD_NAME
                    .matcher(Files.readString(page))
                    .results()
                    .filter(name -> !words.contains(name.group(1)))
                    .forEach(name -> unknown.add(page.getFileName() + ": " + name.group(1)));
        }
        assertThat(unknown).isEmpty();
    }

    private static Set<String> anchors(Path page) throws IOException {
        return HEADING.matcher(Files.readString(page))
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}0-9 _-]", "")
                        .replace(' ', '-'))
                .collect(Collectors.toSet());
    }

    private static List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>(filesUnder(Cairn.checkout().resolve("docs"), ".md"));
        pages.add(Cairn.checkout().resolve("README.md"));
        return pages;
    }

    private static List<Path> filesUnder(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }
}
