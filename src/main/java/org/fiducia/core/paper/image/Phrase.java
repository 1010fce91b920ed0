package org.fiducia.core.paper.image;

/** Adjacent words on one line of text, with their bounding box. */
public record Phrase(String text, PixelBox box) {}
