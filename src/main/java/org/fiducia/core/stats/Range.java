package org.fiducia.core.stats;

/** An interval of values, ends included. */
public record Range(double low, double high) {}
