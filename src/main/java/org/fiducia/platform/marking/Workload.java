package org.fiducia.platform.marking;

/** How many beats a referee owes, and how many they have answered in the rounds that are open. */
public record Workload(int left, int done) {}
