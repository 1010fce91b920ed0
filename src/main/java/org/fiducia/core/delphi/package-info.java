/**
 * Runs the Delphi rounds: it turns marks into verdicts and into the tasks that are still owed.
 *
 * <p>It holds no state and does not round. {@code docs/protocol.md} is its specification. Start at
 * {@link org.fiducia.core.delphi.Consensus}.
 */
package org.fiducia.core.delphi;
