/**
 * The round engine: marks in, verdicts and tasks out. It is pure and exact, and {@code docs/protocol.md} is its
 * specification. Start at {@link org.fiducia.core.delphi.Consensus}.
 */
package org.fiducia.core.delphi;
