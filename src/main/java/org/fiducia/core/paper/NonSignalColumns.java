package org.fiducia.core.paper;

import java.util.BitSet;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.layout.PageStructure;
import org.fiducia.core.paper.layout.TraceRows;

/** Finds the pixel columns of a traced lead in which the paper does not show its signal. */
final class NonSignalColumns {
    /** A trace this close to the picture's edge may lie beyond it: a pen's width, with its blur. */
    private static final double EDGE_MM = 0.45;

    /** A pulse's ink and the jumps to and from it reach this far beyond its sides. */
    private static final double PULSE_MARGIN_MM = 0.6;

    /** Where the ink has left the picture the contour sags over blank paper, up to this far from the edge. */
    private static final double SAG_MM = 2.5;

    /** Only every few columns are tested for being near an edge at all, for speed. */
    private static final int PROBE_STRIDE_PIXELS = 2;

    private NonSignalColumns() {}

    /** @param gaps where the lead has no ink */
    static BitSet outsidePicture(TracedLead traced, PageAnalysis.Findings page, BitSet gaps) {
        var ink = page.structure().ink();
        var contour = traced.contour();
        var outside = new BitSet();
        for (int x = contour.from(); x <= contour.to(); x += PROBE_STRIDE_PIXELS) {
            int next = Math.min(contour.to(), x + 1);
            int margin = ink.pixels(gaps.get(x) ? SAG_MM : EDGE_MM);
            if (isBeyondEdge(page, x, Math.min(contour.topY(x), contour.topY(next)) - margin, contour.midY(x))
                    || isBeyondEdge(
                            page, x, Math.max(contour.bottomY(x), contour.bottomY(next)) + margin, contour.midY(x))) {
                outside.set(x, x + PROBE_STRIDE_PIXELS);
            }
        }
        return outside;
    }

    /** A lead that ends at the picture's side does not leave it, so the trace's own point must lie inside. */
    private static boolean isBeyondEdge(PageAnalysis.Findings page, int x, int y, double ofTrace) {
        var ink = page.structure().ink();
        var picture =
                new PixelBox(-1, -1, page.facts().widthPixels(), page.facts().heightPixels());
        return y < 0
                || y >= ink.height()
                || (!picture.contains(ink.rectification().toPicture(x, y))
                        && picture.contains(ink.rectification().toPicture(x, 2 * ofTrace - y)));
    }

    static BitSet underPulses(TracedLead traced, PageStructure structure) {
        var columns = new BitSet();
        var place = traced.place();
        int margin = structure.ink().pixels(PULSE_MARGIN_MM);
        for (var pulse : structure.rows().innerPulses()) {
            if (TraceRows.isIn(structure.ink(), pulse, place.row())
                    && pulse.right() > place.from() + margin
                    && pulse.left() < place.to() - margin) {
                columns.set(Math.max(0, (int) pulse.left() - margin), (int) pulse.right() + margin + 1);
            }
        }
        return columns;
    }
}
