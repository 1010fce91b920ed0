package org.fiducia.platform.blinding;

import java.util.List;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.platform.beats.Window;
import org.fiducia.platform.tasks.Answer;
import org.jspecify.annotations.Nullable;

/**
 * A task as it is sent to its referee. It shows neither the record, nor other referees, nor whether it is a
 * repeat.
 *
 * @param revision how often it has been answered
 * @param answer their own standing answer to it, if they have given one
 */
public record RefereeTask(
        long id,
        int round,
        List<Landmark> landmarks,
        Window window,
        int revision,
        boolean feedbackWaits,
        boolean skipped,
        @Nullable Answer answer) {}
