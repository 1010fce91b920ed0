package org.fiducia.ui.scans;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.accounts.Account;
import org.fiducia.platform.scans.Scan;
import org.fiducia.platform.scans.ScanState;
import org.fiducia.ui.parts.FailureMessages;
import org.fiducia.ui.parts.Notices;

/** The server's end of {@code frontend/scans/scan-editor.js}. */
@Tag("fiducia-scan-editor")
final class ScanEditor extends Component {
    private static final String HEADER_CHANGED = "event.detail.header";

    ScanEditor(String path, Account account, Scan scan) {
        var state = scan.state();
        getElement()
                .setAttribute("path", path)
                .setAttribute("account", account.browserKey())
                .setAttribute("locked", state == ScanState.ACCEPTED || state == ScanState.REJECTED || state.isQueued());
    }

    /** The listener is told whether the correction changed how the header is read. */
    void onCorrected(Consumer<Boolean> listener) {
        getElement()
                .addEventListener(
                        "corrected",
                        event -> listener.accept(event.getEventData().getBoolean(HEADER_CHANGED)))
                .addEventData(HEADER_CHANGED);
    }

    void showPlace(String lead, Millis at) {
        getElement().callJsFunction("showPlace", lead, at.toDouble());
    }

    /** Calls the action with the scan's revision once the last correction is saved, and not at all if saving fails. */
    void afterPendingCorrections(IntConsumer action) {
        getElement().callJsFunction("settled").then(Integer.class, revision -> {
            try {
                Optional.ofNullable(revision).ifPresent(action::accept);
            } catch (RuntimeException failure) {
                Notices.problem(FailureMessages.logAndDescribe(failure));
            }
        });
    }
}
