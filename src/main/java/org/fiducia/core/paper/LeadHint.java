package org.fiducia.core.paper;

import java.util.List;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.jspecify.annotations.Nullable;

/**
 * A user's correction for one lead, in the picture's pixels. If the lead is printed twice, each anchor applies to the
 * nearer trace.
 *
 * @param anchors points that the trace must pass through
 * @param within the working rectangle; the trace is searched for only inside it
 */
public record LeadHint(
        String lead, List<Pixel> anchors, @Nullable PixelBox within) {
    public LeadHint {
        lead = LeadNames.standard(lead);
        anchors = List.copyOf(anchors);
    }
}
