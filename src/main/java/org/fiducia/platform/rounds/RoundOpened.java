package org.fiducia.platform.rounds;

import org.fiducia.platform.accounts.Actor;

/** Published within the transaction that opens a round. */
public record RoundOpened(Actor coordinator, long studyId) {}
