package org.fiducia.core.paper;

import java.util.Locale;

/** Why a stretch may not follow the paper, and what to do about it. */
enum TraceFault {
    OFF_INK("the trace crosses blank paper. Look for a faint or broken line, and set an anchor on it"),
    SHARED_INK("it runs along other ink. Check that each peak belongs to this lead"),
    MISSED_STROKE("a steep stroke beside it is not traced. If that is a peak, set an anchor on it"),
    SECOND_LINE("a second line runs beside it. Set an anchor on the right one"),
    DISAGREES("it does not fit the other limb leads or its rhythm strip. Compare the trace with the paper"),
    LONE_SPIKE("it has a spike that no other lead has. If that is a grid line or a mark, set an anchor below it"),
    ODD_COMPLEX("one complex differs in height from the others. Check its peak");

    private final String sentence;

    TraceFault(String sentence) {
        this.sentence = sentence;
    }

    /** Returns what follows the lead's name in a warning. */
    String at(double timeMs) {
        return String.format(Locale.ROOT, "at %.1f s %s.", timeMs / 1000, sentence);
    }
}
