package org.fiducia.core.formats.channel;

/** One signal of a file: its name, and its number of samples in each frame. */
public record Channel(String name, int samplesPerFrame) {}
