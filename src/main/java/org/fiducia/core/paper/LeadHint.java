package org.fiducia.core.paper;

import java.util.List;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.jspecify.annotations.Nullable;

/**
 * A person's help with one lead, in the picture's pixels. A lead that is printed twice takes each anchor where it lies
 * nearest.
 *
 * @param anchors points that the trace must pass through
 * @param within the working rectangle, outside which the trace is not looked for
 */
public record LeadHint(
        String lead, List<Pixel> anchors, @Nullable PixelBox within) {
    public LeadHint {
        lead = LeadNames.standard(lead);
        anchors = List.copyOf(anchors);
    }
}
