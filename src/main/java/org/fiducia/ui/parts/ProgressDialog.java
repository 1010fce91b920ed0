package org.fiducia.ui.parts;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.progressbar.ProgressBar;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs long work off the page's thread, behind a dialog that shows how far it is. */
public final class ProgressDialog {
    private static final int LOOK_EVERY_MS = 250;

    /** For the work to say where it is. */
    public interface Report {
        /** The share runs from 0 to 1. */
        void at(String step, double share);
    }

    private record Step(String text, double share) {}

    private final AtomicReference<Step> step = new AtomicReference<>(new Step("", -1));
    private final Paragraph text = Ui.hint("");
    private final ProgressBar bar = new ProgressBar();
    private final Dialog dialog = new Dialog(text, bar);

    private ProgressDialog(String title) {
        dialog.setHeaderTitle(title);
        dialog.setWidth("28rem");
        dialog.setCloseOnEsc(false);
        dialog.setCloseOnOutsideClick(false);
        bar.setIndeterminate(true);
        bar.getElement().setAttribute("aria-label", title);
    }

    /** The work goes on if the page is left; what follows it is then not done. A failure is told in a dialog. */
    public static <T> void on(String title, Function<Report, T> work, Consumer<T> then) {
        new ProgressDialog(title).run(title, work, then);
    }

    private <T> void run(String title, Function<Report, T> work, Consumer<T> then) {
        var result = CompletableFuture.supplyAsync(
                () -> work.apply((at, share) -> step.set(new Step(at, share))),
                task -> new Thread(task, "page work").start());
        dialog.open();
        dialog.add(new Poller(LOOK_EVERY_MS, () -> {
            if (!result.isDone()) {
                show(requireNonNull(step.get()));
            } else if (dialog.isOpened()) {
                dialog.close();
                dialog.removeAll();
                finish(title, result, then);
            }
        }));
    }

    private void show(Step now) {
        text.setText(now.text());
        bar.setIndeterminate(now.share() < 0);
        bar.setValue(Math.max(0, Math.min(1, now.share())));
    }

    private static <T> void finish(String title, CompletableFuture<T> result, Consumer<T> then) {
        try {
            then.accept(result.join());
        } catch (RuntimeException failure) {
            var problems = new ProblemBox();
            FormDialog.inform(title, problems);
            problems.show(FailureMessages.logAndDescribe(failure));
        }
    }
}
