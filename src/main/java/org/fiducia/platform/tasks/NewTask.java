package org.fiducia.platform.tasks;

import java.util.List;
import org.fiducia.core.ecg.Landmark;

/**
 * A task that is to be stored.
 *
 * @param feedback empty where there is none
 * @param repeated whether it is a hidden repeat
 */
public record NewTask(
        long roundId,
        long beatId,
        long refereeId,
        List<Landmark> landmarks,
        List<ShownFeedback> feedback,
        boolean repeated) {}
