package org.fiducia.platform.privacy;

/**
 * The paper around one beat of one lead, straightened: time runs evenly from its left edge to its right, and voltage from
 * its bottom edge to its top, so that it can be drawn at any scale.
 *
 * @param png in Base64
 */
public record PaperPatch(double fromMs, double toMs, double bottomMicrovolts, double topMicrovolts, String png) {
    /** The same patch with its times counted from the given time. */
    public PaperPatch relativeTo(double zeroMs) {
        return new PaperPatch(fromMs - zeroMs, toMs - zeroMs, bottomMicrovolts, topMicrovolts, png);
    }
}
