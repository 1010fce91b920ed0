package org.fiducia.platform.studies;

import org.fiducia.platform.Texts;

/**
 * What a coordinator may change about a study at any time.
 *
 * @param openReleases whether everyone with an account may download its releases, not only its developers
 */
public record StudyProfile(String name, String instructions, boolean openReleases) {
    private static final int MAX_INSTRUCTIONS_LENGTH = 20_000;

    public static final String DEFAULT_INSTRUCTIONS = """
            Mark the beat under the words "This beat", in the measuring lead.

            Q-onset: where the QRS complex first leaves the baseline.
            T-end: where the T wave returns to the baseline. Do not include a U wave.

            If the measuring lead shows no T wave, mark the latest T-end among the other leads and choose "Group T-end". \
            If a point cannot be found in any lead, choose "No measurable point".

            Please do not discuss the beats with the other referees.""";

    public StudyProfile {
        name = Texts.name("The study's name", name);
        instructions = Texts.optional("The instructions", instructions, MAX_INSTRUCTIONS_LENGTH);
    }

    public static StudyProfile named(String name) {
        return new StudyProfile(name, DEFAULT_INSTRUCTIONS, false);
    }
}
