package org.fiducia.platform.imports;

import java.util.ArrayList;
import java.util.List;
import org.fiducia.platform.Texts;

/**
 * What an import stores, and what it leaves out.
 *
 * @param rowsWithoutRecording counted as lines of the file
 * @param marksForLaterRounds those of rounds that have yet to open; the same file can be imported again then
 */
public record ImportReport(
        int marksStored,
        int marksAlreadyStored,
        int newBeats,
        List<String> newReferees,
        int rowsWithoutRecording,
        int marksForLaterRounds,
        int marksOfExcludedBeats) {
    /** A line for each count that is not 0, and always one for the marks. */
    public List<String> lines() {
        var lines = new ArrayList<>(List.of(Texts.count(marksStored, "new mark")));
        if (newBeats > 0) {
            lines.add(Texts.count(newBeats, "new beat") + ", placed where the marks lie");
        }
        if (!newReferees.isEmpty()) {
            lines.add(Texts.count(newReferees.size(), "new referee") + " without a login: "
                    + String.join(", ", newReferees));
        }
        if (marksAlreadyStored > 0) {
            lines.add(Texts.count(marksAlreadyStored, "mark") + " already in the study");
        }
        if (rowsWithoutRecording > 0) {
            lines.add(Texts.count(rowsWithoutRecording, "row") + " had no recording: left out");
        }
        if (marksForLaterRounds > 0) {
            lines.add(Texts.count(marksForLaterRounds, "mark")
                    + " of rounds that are not open yet: left out. Import the file again when they are");
        }
        if (marksOfExcludedBeats > 0) {
            lines.add(Texts.count(marksOfExcludedBeats, "mark") + " of excluded beats: left out");
        }
        return lines;
    }
}
