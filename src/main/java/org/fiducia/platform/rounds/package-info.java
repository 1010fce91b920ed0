/** Opens and closes rounds with the round engine, and keeps their outcomes and adjudications. */
package org.fiducia.platform.rounds;
