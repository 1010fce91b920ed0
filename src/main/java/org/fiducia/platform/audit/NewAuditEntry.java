package org.fiducia.platform.audit;

import org.fiducia.platform.accounts.Actor;
import org.jspecify.annotations.Nullable;

/**
 * An entry that is to be added to a study's audit trail.
 *
 * @param actor null for what Fiducia does by itself
 * @param action a fixed phrase such as "Closed a round". Releases show it, so it names no person and no record
 */
public record NewAuditEntry(@Nullable Actor actor, String action, String detail, String reason) {}
