package org.fiducia.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FormData;
import com.microsoft.playwright.options.RequestOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** One person's time in the browser. Closing it fails the test if a script threw, or a request left the platform. */
public final class Visit implements AutoCloseable {
    public static final int PATIENCE_MS = 30_000;

    public final Page page;
    private final BrowserContext context;
    private final List<String> faults = new ArrayList<>();
    private final List<String> places = new ArrayList<>();

    public Visit(String address, Consumer<Browser.NewContextOptions> device) {
        var options = new Browser.NewContextOptions().setViewportSize(1280, 720).setBaseURL(address);
        device.accept(options);
        context = Chromium.browser().newContext(options);
        context.setDefaultTimeout(PATIENCE_MS);
        context.onWebError(error -> faults.add(error.error()));
        context.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                faults.add(message.text());
            }
        });
        places.add(address);
        context.onRequest(request -> {
            if (request.url().startsWith("http") && places.stream().noneMatch(request.url()::startsWith)) {
                faults.add("A request to " + request.url());
            }
        });
        page = context.newPage();
    }

    public static Visit anonymous() {
        Chromium.browser();
        return new Visit(TestPlatform.server().address(), device -> {});
    }

    public static Visit by(Person person) {
        return anonymous().as(person).go("");
    }

    /** Signed in, on a page. */
    public static Visit by(Person person, String address) {
        return anonymous().as(person).go(address);
    }

    /** Signs in without the form: loading a page is what a browser test spends most on. */
    public Visit as(Person person) {
        var form =
                FormData.create().set("username", person.account().username()).set("password", person.password());
        var answer = context.request()
                .post("login", RequestOptions.create().setForm(form).setMaxRedirects(0));
        assertThat(answer.headers().get("location")).doesNotContain("error");
        return this;
    }

    /** One more address that requests may go to. */
    public Visit allowing(String address) {
        places.add(address);
        return this;
    }

    public Visit signIn(String username, String password) {
        page.navigate("login");
        page.locator("input[name=username]").fill(username);
        page.locator("input[name=password]").fill(password);
        page.keyboard().press("Enter");
        page.locator(".frame main").waitFor();
        return this;
    }

    public Visit go(String address) {
        page.navigate(address);
        page.locator("main").waitFor();
        return this;
    }

    /** As a link to it would, without loading the page's scripts again. */
    public Visit turnTo(String address) {
        page.evaluate("""
 address => {
   const link = Object.assign(document.createElement("a"), { href: address });
   document.querySelectorAll("main > *").forEach(left => left.hidden = true);
   document.body.append(link);
   link.click();
   link.remove();
 }""", address);
        return this;
    }

    /** The last button of that name: the one in the topmost dialog, if one is open. */
    public Locator button(String name) {
        return page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(name).setExact(true))
                .last();
    }

    public Visit press(String button) {
        button(button).click();
        return this;
    }

    public Locator link(String text) {
        return page.getByRole(
                        AriaRole.LINK, new Page.GetByRoleOptions().setName(text).setExact(true))
                .last();
    }

    public Visit follow(String link) {
        link(link).click();
        return this;
    }

    public Visit type(String label, String text) {
        var field = page.getByLabel(label, new Page.GetByLabelOptions().setExact(true))
                .last();
        field.fill(text);
        field.blur();
        return this;
    }

    public Visit upload(Path... files) {
        page.locator("vaadin-upload input[type=file]").last().setInputFiles(files);
        return this;
    }

    /** Waits until the text is in sight, and fails if it never is. */
    public Visit sees(String text) {
        PlaywrightAssertions.assertThat(page.getByText(text)
                        .filter(new Locator.FilterOptions().setVisible(true))
                        .first())
                .isVisible();
        return this;
    }

    /** Waits until the keyboard's focus is on the button of that name. */
    public Visit hasFocusOn(String button) {
        PlaywrightAssertions.assertThat(button(button)).isFocused();
        return this;
    }

    public Visit hasFocusInDialog() {
        page.locator("vaadin-dialog-overlay[opened]:not([opening]):focus-within")
                .waitFor();
        return this;
    }

    /** Where a time lies on the ECG paper, in the page's pixels. */
    public double xOf(double timeMs) {
        var sheet = page.locator(".paper-sheet[data-left-ms]");
        return sheet.boundingBox().x
                + (timeMs - Double.parseDouble(sheet.getAttribute("data-left-ms")))
                        * Double.parseDouble(sheet.getAttribute("data-pixels-per-ms"));
    }

    /** The middle of the main lead. */
    public double paperY() {
        var box = page.locator("canvas.main-lead").boundingBox();
        return box.y + box.height / 2;
    }

    public Visit clickAt(double timeMs) {
        page.mouse().click(xOf(timeMs), paperY());
        return this;
    }

    public Visit keys(String... keys) {
        Arrays.stream(keys).forEach(page.keyboard()::press);
        return this;
    }

    @Override
    public void close() {
        context.close();
        assertThat(faults).isEmpty();
    }
}
