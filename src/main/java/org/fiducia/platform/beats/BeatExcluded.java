package org.fiducia.platform.beats;

/** Published within the transaction that excludes a beat. */
public record BeatExcluded(long beatId) {}
