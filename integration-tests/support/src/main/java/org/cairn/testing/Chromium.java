package org.cairn.testing;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.Alert;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, which can reach nothing but loopback. Elements are named by CSS selectors. */
public final class Chromium implements AutoCloseable {
    private final ChromeDriver driver;

    /** Starts the browser, with its profile and downloads in a folder. */
    public Chromium(Path folder) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium").orElseThrow())
                .addArguments(
                        "--headless=new",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=1440,1000",
                        "--user-data-dir=" + folder.resolve("profile"))
                .setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                .build();
        driver = new ChromeDriver(service, options);
    }

    public static boolean isInstalled() {
        return onPath("chromium").isPresent() && onPath("chromedriver").isPresent();
    }

    public void visit(String address) {
        driver.get(address);
    }

    /** Runs a function's body in the page, and returns its result once any promise is settled. */
    public String evaluate(String body, Object... arguments) {
        return String.valueOf(driver.executeScript(body, arguments));
    }

    /** The text of all the elements that match. */
    public String text(String selector) {
        return evaluate("return [...document.querySelectorAll(arguments[0])].map(e => e.textContent).join()", selector);
    }

    public int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    public void await(String selector) {
        Await.until(selector, () -> count(selector) > 0);
    }

    public void awaitText(String selector, String part) {
        Await.until(() -> part + " in " + text(selector), () -> text(selector).contains(part));
    }

    public void click(String selector) {
        act(selector, WebElement::click);
    }

    /** Presses keys on an element; for a file input, the keys are the file's path. */
    public void press(String selector, CharSequence... keys) {
        act(selector, element -> element.sendKeys(keys));
    }

    /** Answers the question that the page is asking, and returns it. */
    public String answer(boolean yes) {
        Alert question = driver.switchTo().alert();
        String text = question.getText();
        if (yes) {
            question.accept();
        } else {
            question.dismiss();
        }
        return text;
    }

    public void resize(int width, int height) {
        driver.manage().window().setSize(new Dimension(width, height));
    }

    public byte[] screenshot() {
        return driver.getScreenshotAs(OutputType.BYTES);
    }

    public void fill(String selector, String text) {
        act(selector, WebElement::clear);
        press(selector, text);
    }

    /** The warnings and errors in the browser's console since the last call. */
    public List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }

    /** Tries until the element is there and can be used. */
    private void act(String selector, Consumer<WebElement> action) {
        StringBuilder failure = new StringBuilder();
        Await.until(() -> selector + " " + failure, () -> {
            try {
                action.accept(driver.findElement(By.cssSelector(selector)));
                return true;
            } catch (WebDriverException notYet) {
                failure.replace(0, failure.length(), String.valueOf(notYet.getRawMessage()));
                return false;
            }
        });
    }

    private static Optional<File> onPath(String program) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst();
    }
}
