package org.fiducia.ui.parts;

import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.server.VaadinService;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fiducia.platform.work.PartlyStored;
import org.fiducia.platform.work.Progress;
import org.fiducia.platform.work.Work;
import org.fiducia.platform.work.WorkRunner;

/** Starts long work on the {@link WorkRunner}, and shows its progress in a dialog. */
public final class ProgressDialog {
    private static final int POLL_INTERVAL_MS = 250;

    private final String title;
    private final Paragraph text = Ui.hint("");
    private final ProgressBar bar = new ProgressBar();
    private final Dialog dialog = new Dialog(text, bar);

    private ProgressDialog(String title) {
        this.title = title;
        dialog.setHeaderTitle(title);
        dialog.setWidth("28rem");
        dialog.setCloseOnEsc(false);
        dialog.setCloseOnOutsideClick(false);
        bar.setIndeterminate(true);
        bar.getElement().setAttribute("aria-label", title);
    }

    /** A failure is shown in a dialog. If the page is left, the work goes on, but {@code then} is not called. */
    public static <T> void run(String title, Function<Progress, T> work, Consumer<T> then) {
        var runner = VaadinService.getCurrent().getInstantiator().getOrCreate(WorkRunner.class);
        new ProgressDialog(title).follow(runner.start(work), then);
    }

    private <T> void follow(Work<T> work, Consumer<T> then) {
        dialog.open();
        dialog.add(new Poller(POLL_INTERVAL_MS, () -> {
            if (!work.isDone()) {
                show(work.step());
            } else if (dialog.isOpened()) {
                dialog.close();
                dialog.removeAll();
                finish(work, then);
            }
        }));
    }

    private void show(Work.Step step) {
        text.setText(step.text());
        bar.setIndeterminate(step.share() < 0);
        bar.setValue(Math.max(0, Math.min(1, step.share())));
    }

    private <T> void finish(Work<T> work, Consumer<T> then) {
        try {
            then.accept(work.result());
        } catch (RuntimeException failure) {
            var problems = new ProblemBox();
            var shown = FormDialog.inform(title, problems);
            problems.show(
                    work.hasFailed() ? FailureMessages.describe(failure) : FailureMessages.logAndDescribe(failure));
            if (failure instanceof PartlyStored) {
                // The page behind the dialog does not yet show what was stored.
                shown.addDetachListener(closed -> closed.getUI().refreshCurrentRoute(false));
            }
        }
    }
}
