package org.fiducia.platform.tasks;

import java.util.List;
import org.fiducia.core.ecg.Landmark;

/**
 * What one referee owes on one beat in one round.
 *
 * @param revision the number of the answer that stands; 0 while there is none
 */
public record StoredTask(
        long id,
        long roundId,
        long beatId,
        long refereeId,
        List<Landmark> landmarks,
        int revision,
        boolean cancelled) {}
