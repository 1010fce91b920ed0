package org.fiducia.core.paper;

import org.fiducia.core.paper.layout.PageStructure;
import org.fiducia.core.paper.text.PageText;
import org.fiducia.core.paper.text.PrintedMeasurements;
import org.fiducia.core.paper.text.PrintedScale;

/** A page's speed and gain. */
record PageCalibration(PageFacts.Setting speed, PageGain gain, double pixelsPerMs) {
    static PageCalibration of(PageStructure structure, PageText text, DigitizerSettings settings, PageNotes notes) {
        var rows = structure.rows().rows();
        double lastBaseline = rows.get(rows.size() - 1).baseline();
        var evidence = new PageSpeed(
                structure, PrintedMeasurements.find(text, rows.get(0).baseline()));
        // Machines print their scale in the footer. The rest of the page is slow to read, and is read only if needed.
        var printed = PrintedScale.find(text, box -> box.top() > lastBaseline);
        if (Double.isNaN(printed.mmPerSecond())
                && (PageGain.credible(structure).isEmpty() || !evidence.isConclusive())) {
            printed = PrintedScale.find(text, box -> box.top() <= lastBaseline);
        }
        var speed = evidence.find(printed.mmPerSecond(), settings.speedMmPerSecond(), notes);
        return new PageCalibration(
                speed,
                new PageGain(structure, printed, settings.gainMmPerMv(), notes),
                speed.value() * structure.ink().pixelsPerMm() / 1000);
    }
}
