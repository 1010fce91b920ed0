package org.fiducia.platform.blinding;

/**
 * A referee's beats in the rounds that are open.
 *
 * @param later those that a paired study's wash-out still holds back
 */
public record Workload(int left, int done, int later) {}
