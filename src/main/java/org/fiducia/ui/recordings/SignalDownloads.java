package org.fiducia.ui.recordings;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.LongStream;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.Ui;

/** Offers a recording in each format. One that is too long for a download is offered in parts. */
record SignalDownloads(Study study, StoredRecording recording) {

    private static final int MS_PER_MINUTE = 60_000;

    void open() {
        var content = Ui.styled(
                "stack",
                new Div(Ui.hint("The samples in mV, with their rate, and nothing else of the original file.")));
        if (recording.durationMs() <= recording.longestDownloadMs()) {
            content.add(links(""));
        } else {
            offerStretches(content);
        }
        FormDialog.inform("Download " + recording.name(), content);
    }

    private void offerStretches(Div content) {
        double longestMs = recording.longestDownloadMs();
        long lengthMs = (long) (longestMs < MS_PER_MINUTE ? longestMs : longestMs - longestMs % MS_PER_MINUTE);
        var starts = LongStream.iterate(0, start -> start < recording.durationMs(), start -> start + lengthMs)
                .boxed()
                .toList();
        var stretch = FormFields.choice(
                "This recording is long. Choose a part",
                starts,
                start -> formatTime(start) + " to "
                        + formatTime(Math.min(start + lengthMs, (long) recording.durationMs())),
                0L);
        stretch.setWidthFull();
        var links = new Div(links("?to_ms=" + lengthMs));
        stretch.addValueChangeListener(chosen -> {
            links.removeAll();
            links.add(links("?from_ms=" + chosen.getValue() + "&to_ms=" + (chosen.getValue() + lengthMs)));
        });
        content.add(stretch, links);
    }

    private Component links(String query) {
        var path = Addresses.recording(study.id(), recording.id()) + "/signal.";
        return Ui.row(
                Ui.download("CSV", path + "csv" + query),
                Ui.download("WFDB", path + "zip" + query),
                Ui.download("HL7 aECG", path + "xml" + query),
                Ui.download("EDF", path + "edf" + query));
    }

    private static String formatTime(long ms) {
        var time = Duration.ofMillis(ms);
        return String.format(Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
    }
}
