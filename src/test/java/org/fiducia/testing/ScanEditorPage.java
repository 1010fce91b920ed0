package org.fiducia.testing;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import org.fiducia.core.paper.image.Pixel;

/** The scan in a coordinator's editor. Positions are in the pixels of its picture. */
public final class ScanEditorPage {
    private final Visit visit;
    private final Mouse mouse;
    private final Locator view;

    public ScanEditorPage(Visit visit) {
        this.visit = visit;
        mouse = visit.page.mouse();
        view = visit.page.locator(".scan-viewport[data-shown]");
    }

    public ScanEditorPage click(Pixel at) {
        moveTo(at);
        mouse.down();
        mouse.up();
        return this;
    }

    public ScanEditorPage drag(Pixel from, Pixel to) {
        moveTo(from);
        mouse.down();
        moveTo(to);
        mouse.up();
        return this;
    }

    public void awaitRevision(int revision) {
        visit.page.locator(".scan-viewport[data-revision='" + revision + "']").waitFor();
    }

    private void moveTo(Pixel at) {
        view.waitFor();
        visit.page.evaluate("() => new Promise(requestAnimationFrame)");
        var box = view.boundingBox();
        double scale = figure("scale");
        mouse.move(box.x + figure("left") + at.x() * scale, box.y + figure("top") + at.y() * scale);
    }

    private double figure(String name) {
        return Double.parseDouble(view.getAttribute("data-" + name));
    }
}
