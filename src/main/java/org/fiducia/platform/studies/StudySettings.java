package org.fiducia.platform.studies;

import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.platform.Texts;

/**
 * Everything that is fixed when a study's first round opens.
 *
 * @param lead the measuring lead of beats that do not name their own
 * @param pseudonyms whether releases and exports name records by pseudonym
 * @param calipers whether referees start from the ruler's marks, which saves them time and anchors them
 */
public record StudySettings(
        Protocol protocol,
        String lead,
        Display display,
        FeedbackSettings feedback,
        RepeatSettings repeats,
        boolean pseudonyms,
        boolean calipers) {
    public static final StudySettings DEFAULT = new StudySettings(
            Protocol.DEFAULT, "II", Display.DEFAULT, FeedbackSettings.DEFAULT, RepeatSettings.NONE, false, false);

    public StudySettings {
        lead = LeadNames.standard(Texts.name("The measuring lead", lead));
    }

    public StudySettings with(Protocol protocol) {
        return new StudySettings(protocol, lead, display, feedback, repeats, pseudonyms, calipers);
    }

    public StudySettings with(Display display) {
        return new StudySettings(protocol, lead, display, feedback, repeats, pseudonyms, calipers);
    }

    public StudySettings with(FeedbackSettings feedback) {
        return new StudySettings(protocol, lead, display, feedback, repeats, pseudonyms, calipers);
    }

    public StudySettings with(RepeatSettings repeats) {
        return new StudySettings(protocol, lead, display, feedback, repeats, pseudonyms, calipers);
    }

    public StudySettings withPseudonyms(boolean pseudonyms) {
        return new StudySettings(protocol, lead, display, feedback, repeats, pseudonyms, calipers);
    }

    public StudySettings withCalipers(boolean calipers) {
        return new StudySettings(protocol, lead, display, feedback, repeats, pseudonyms, calipers);
    }
}
