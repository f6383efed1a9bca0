import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Copies the licences and notices out of each library in a distribution. The build runs this file as it is. */
final class Notices {
    private Notices() {}

    public static void main(String[] arguments) throws IOException {
        Path root = Path.of(arguments[0]);
        for (Path jar : find(root, ".*[.]jar")) {
            Path folder = root.resolve("notices/" + jar.getFileName().toString().replace(".jar", ""));
            try (FileSystem content = FileSystems.newFileSystem(jar)) {
                for (Path notice : find(content.getPath("/"), ".*(LICENSE|NOTICE).*")) {
                    Files.copy(notice, Files.createDirectories(folder).resolve(notice.getFileName().toString()));
                }
            }
        }
    }

    private static List<Path> find(Path root, String name) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(file -> Files.isRegularFile(file) && file.getFileName().toString().matches(name))
                    .toList();
        }
    }
}
