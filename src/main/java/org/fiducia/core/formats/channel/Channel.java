package org.fiducia.core.formats.channel;

/** A signal as its file stores it. */
public record Channel(String name, int samplesPerFrame) {}
