package org.fiducia.core.paper.image;

/** Words that stand together on one line, and where. */
public record Phrase(String text, PixelBox box) {}
