package org.fiducia.platform.paired;

/**
 * One source of a study's picked beats: a set of signals, or the scans.
 *
 * @param key by which it is chosen
 * @param beatCount how many of the picked beats have a recording in it
 */
public record PairedSource(String key, String label, int beatCount) {
    public static final String DIGITIZER = "digitizer";
    public static final String PAPER = "paper";
}
