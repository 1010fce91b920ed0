package org.fiducia.testing;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One headless browser for all tests of a run: a Chromium or Chrome that is already on the machine. */
public final class Chromium {
    private static final List<String> COMMANDS =
            List.of("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome");
    private static final List<String> USUAL_PLACES = List.of(
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
            "C:/Program Files/Google/Chrome/Application/chrome.exe");

    private static Browser browser;

    private Chromium() {}

    /** Skips the calling test where there is none. */
    public static synchronized Browser browser() {
        Prerequisite.notInTheQuickRun();
        if (browser == null) {
            var program = find();
            Prerequisite.require(
                    program.isPresent(),
                    "no Chromium or Chrome was found on the PATH or at FIDUCIA_BROWSER, so the browser tests cannot run");
            var playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
            browser = playwright
                    .chromium()
                    .launch(new BrowserType.LaunchOptions()
                            .setExecutablePath(program.orElseThrow())
                            .setArgs(List.of(
                                    "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")));
            PlaywrightAssertions.setDefaultAssertionTimeout(Visit.PATIENCE_MS);
        }
        return browser;
    }

    private static Optional<Path> find() {
        var onPath = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .flatMap(folder -> COMMANDS.stream().map(command -> folder + File.separator + command));
        return Stream.of(Stream.ofNullable(System.getenv("FIDUCIA_BROWSER")), onPath, USUAL_PLACES.stream())
                .flatMap(places -> places)
                .map(Path::of)
                .filter(Files::isExecutable)
                .findFirst();
    }
}
